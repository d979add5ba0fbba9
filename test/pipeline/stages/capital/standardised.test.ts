import { chargeCapital } from '../../../../src/pipeline/stages/capital/charge-capital';
import { exchangeRatesCsv } from '../../../support/made-up-rates';
import { csvFile, runInMemory, theRow, where } from '../../../support/memory-run';
import { about, heldIn, ladderFiles, pricesOf, swings } from '../../../support/plain-month';

const equities = pricesOf({ equity_TW: swings(0.01), equity_US: swings(0.02) });
const currencies = pricesOf({
  'NTD/USD': swings(0.01),
  'NTD/JPY': swings(0.02),
  'NTD/XAU': swings(0.03),
});

async function chargesOf(...files) {
  const { rows } = await runInMemory(files, {
    settings: { headline: 'challenger' },
    only: [chargeCapital],
  });
  return {
    rows,
    of: (bank, risk_class, approach = 'standardised') =>
      theRow(rows.capital, { bank, risk_class, approach }).charge,
    notes: rows.capital_notes.map(({ code }) => code).filter((code) => code !== 'monthly_mean'),
  };
}

test("FX is 8% of the larger side, plus gold, and one bank's long does not hedge another's short", async () => {
  const charges = await chargesOf(
    currencies,
    heldIn(['USD', 'JPY', 'XAU'], { SB1: [1000, -300, -50], CB2: [-1000, -200, -100] }),
  );
  expect(['SB1', 'CB2', 'ALL'].map((bank) => charges.of(bank, 'fx'))).toEqual(
    [84, 104, 188].map(about),
  );
  expect(charges.notes).toEqual([]);
});

test("equity is 8% + 8% of each market's net, and the system's working is the banks' added up", async () => {
  const charges = await chargesOf(
    equities,
    heldIn(['TW', 'US'], { SB1: [1000, -500], CB2: [-200, 0] }),
  );
  expect(['SB1', 'CB2', 'ALL'].map((bank) => charges.of(bank, 'equity'))).toEqual(
    [240, 32, 272].map(about),
  );
  const system = where(charges.rows.capital_working, {
    bank: 'ALL',
    approach: 'standardised',
    factor: 'TW',
  });
  expect(system).toMatchObject(
    new Array(2).fill({ long: 1000, short: 200, base: 1200, rate: 0.08, charge: 96 }),
  );
  expect(charges.notes).toEqual(['equity_nets_only']);
});

test('a ladder is charged in NT$, by band, and currencies do not offset each other', async () => {
  const charges = await chargesOf(
    csvFile(exchangeRatesCsv([])),
    ...ladderFiles(
      ['TWD', 'USD'],
      [
        ['SB1', 'TWD', 9, 1000, 400],
        ['SB1', 'USD', 9, 0, 10],
        ['CB2', 'TWD', 3, 0, 500],
      ],
    ),
  );
  // Band 9 weighs 3.25% and band 3 0.4%. A tenth of what is matched within a band is charged.
  const own = 0.0325 * (600 + 0.1 * 400 + 300);
  expect(['SB1', 'CB2', 'ALL'].map((bank) => charges.of(bank, 'rates'))).toEqual(
    [own, 2, own + 2].map(about),
  );
  expect(charges.notes).toEqual(['no_specific_rate_risk']);
});

test('the simplified approach scales FX by 1.2, equity by 3.5 and rates by 1.3', async () => {
  const charges = await chargesOf(
    ...[currencies, heldIn(['USD'], { SB1: 1000 }), equities, heldIn(['TW'], { SB1: 1000 })],
    ...ladderFiles(['TWD'], [['SB1', 'TWD', 9, 1000, 0]]),
  );
  expect(
    ['fx', 'equity', 'rates', 'ALL'].map((name) => charges.of('SB1', name, 'simplified')),
  ).toEqual([96, 560, 42.25, 698.25].map(about));
  expect(charges.of('ALL', 'ALL')).toEqual(about(80 + 160 + 32.5));
  expect(
    theRow(charges.rows.capital_working, { bank: 'SB1', approach: 'simplified', risk_class: 'fx' }),
  ).toMatchObject({ step: 'scaling', base: 80, rate: 1.2 });
});

test('with no bank listed the total is charged, with a warning', async () => {
  const charges = await chargesOf(currencies, heldIn(['USD'], { sum: 1000 }));
  expect(charges.of('ALL', 'fx')).toEqual(about(80));
  expect(charges.rows.capital_notes[0]).toMatchObject({ topic: 'capital', code: 'no_banks' });
});

test.each([
  [[998, -1000], []],
  [[997, -1000], ['banks_listed_only']],
  [[1002, -1002], ['banks_listed_only']],
])(
  'a bank with %j of a total of ±1,000 is charged alone; past a gap of 0.1% that is noted',
  async (amounts, notes) => {
    const charges = await chargesOf(
      currencies,
      heldIn(['USD', 'JPY'], { sum: [1000, -1000], SB1: amounts }),
    );
    expect(charges.of('ALL', 'fx')).toEqual(about(-0.08 * amounts[1]));
    expect(charges.notes).toEqual(notes);
  },
);

test('so is a gap between the ladders and their total', async () => {
  const charges = await chargesOf(
    ...ladderFiles(
      ['TWD'],
      [
        ['sum', 'TWD', 9, 1000, 500],
        ['SB1', 'TWD', 9, 1000, 0],
      ],
    ),
  );
  expect(charges.of('ALL', 'rates')).toEqual(about(32.5));
  expect(charges.notes).toEqual(['banks_listed_only', 'no_specific_rate_risk']);
});
