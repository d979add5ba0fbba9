import { chargeCapital } from '../../../src/measures/capital/charge-capital';
import { exchangeRatesCsv, madeUpCurves } from '../../support/made-up-rates';
import { csvFile, runInMemory, theRow, where } from '../../support/memory-run';
import {
  about,
  heldIn,
  ladderFiles,
  pricesOf,
  quickRates,
  swings,
} from '../../support/plain-month';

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
    notes: rows.capital_notes
      .map(({ code }) => code)
      .filter((code) => !/^(monthly|frtb)_/.test(code)),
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

describe('FRTB', () => {
  test("each bank is charged in its own worst case, and the system is the banks' sum", async () => {
    const { of, rows } = await chargesOf(
      currencies,
      heldIn(['USD', 'JPY', 'XAU'], { SB1: [1000, 1000, 70], CB2: [1000, -1000, 0] }),
    );
    // 15% each, correlated by 0.6: at 0.75 for the longs, and at 0.45 for the hedge.
    // Gold is a commodity at 20%, which no currency offsets.
    const gold = 0.2 * 70;
    const [longs, hedge] = [150 * Math.sqrt(2 + 2 * 0.75), 150 * Math.sqrt(2 - 2 * 0.45)];
    expect(['SB1', 'CB2', 'ALL'].map((bank) => of(bank, 'ALL', 'frtb'))).toEqual(
      [longs + gold, hedge, longs + gold + hedge].map(about),
    );
    expect(
      where(rows.frtb_working, { binding: true, bucket: 'ALL', risk_class: 'fx' }),
    ).toMatchObject([
      { bank: 'SB1', correlations: 'high', charge: about(longs) },
      { bank: 'CB2', correlations: 'low', charge: about(hedge) },
    ]);
    expect(theRow(rows.capital, { bank: 'CB2', approach: 'frtb', risk_class: 'fx' })).toMatchObject(
      {
        risk_weighted_assets: about(12.5 * hedge),
      },
    );
    expect(where(rows.capital_notes, { code: 'frtb_gold' })).toHaveLength(1);
  });

  test("Taiwan's index is in bucket 13 and America's in 12, and a lone total is charged itself", async () => {
    const { of, rows } = await chargesOf(equities, heldIn(['TW', 'US'], { sum: [1000, 1000] }));
    expect(where(rows.frtb_working, { correlations: 'medium' })).toMatchObject([
      { bucket: '13', charge: about(250) },
      { bucket: '12', charge: about(150) },
      { bucket: 'ALL', charge: about(Math.sqrt(250 ** 2 + 150 ** 2 + 2 * 0.75 * 250 * 150)) },
    ]);
    expect(of('ALL', 'equity', 'frtb')).toEqual(
      about(Math.sqrt(250 ** 2 + 150 ** 2 + 2 * 0.9375 * 250 * 150)),
    );
  });

  test("a band's sensitivity is its PV01 at the month's yield, and its weight is a setting", async () => {
    const files = ladderFiles(['TWD'], [['SB1', 'TWD', 9, 1500, 500]]);
    const fiveYears = madeUpCurves('TWD').at(-1)[1][3] / 100;
    const sensitivity = (1000 * 5) / (1 + 5 * fiveYears);
    expect((await chargesOf(...files)).of('SB1', 'rates', 'frtb')).toEqual(
      about((0.011 / Math.SQRT2) * sensitivity),
    );
    const frtb = { liquidDivisor: 1, rates: { weights: new Array(10).fill(0.02) } };
    const { rows } = await runInMemory(files, {
      settings: { rates: quickRates, capital: { frtb } },
      only: [chargeCapital],
    });
    expect(theRow(rows.frtb_working, { bank: 'SB1', bucket: 'TWD', binding: true })).toMatchObject({
      weighted_sum: about(-0.02 * sensitivity),
    });
  });
});
