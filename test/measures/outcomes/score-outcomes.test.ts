import { scoreOutcomes } from '../../../src/measures/outcomes/score-outcomes';
import { totals } from '../../../src/measures/var/totals';
import { rowsOf } from '../../../src/measures/contract/stage';
import { madeUpCurves } from '../../support/made-up-rates';
import { runInMemory, theRow, where } from '../../support/memory-run';
import {
  about,
  heldIn,
  ladderFiles,
  pinned,
  pricesOf,
  quickRates,
  swings,
  Z_99,
} from '../../support/plain-month';

/** June's outcomes, of what was held in May. In June itself a bank holds something else. */
async function outcomesOf(mayFiles, juneFiles, equity = {}, juneSettings = {}) {
  const settings = {
    equity: { ...pinned('TW', 'US'), ...equity },
    fx: pinned('USD'),
    rates: quickRates,
  };
  const previous = await runInMemory(mayFiles, { month: '2023-05', settings, only: [totals] });
  const { rows } = await runInMemory([...juneFiles, heldIn(['TW'], { FB9: 7 })], {
    previous,
    settings: juneSettings,
    only: [scoreOutcomes],
  });
  return { outcomes: where(rows.outcomes, { method: 'univariate' }), notes: rows.model_notes };
}
/** Log returns whose last month is a rise of this share of the price. */
const ending = (rise) => swings(0.01, { 0: Math.log1p(rise) });
const inMay = (factors, banks) => heldIn(factors, banks, '2023-05');
const lossesIn = (outcomes, bank) =>
  Object.fromEntries(
    where(outcomes, { bank }).map((row) => [`${row.risk_class}/${row.factor}`, row.loss]),
  );

// The monthly VaR is 4.653% of a position.
test.each([
  [-0.0466, true, false],
  [-0.0465, false, false],
  [0.0466, false, true],
])(
  'a return of %d exceeds the VaR of a long position: %s, and of a short one: %s',
  async (move, long, short) => {
    const prices = pricesOf({ equity_TW: swings(0.01, { 0: Math.log1p(move) }) });
    const { outcomes } = await outcomesOf(
      [prices, inMay(['TW'], { SB1: 1000, CB2: -300 })],
      [prices],
    );
    expect(theRow(outcomes, { bank: 'SB1', factor: 'TW' })).toMatchObject({
      ...{ horizon_days: 20, confidence: 0.99, exposure: 1000, var: about(20 * Z_99) },
      ...{ loss: about(-1000 * move), exceeded: long },
    });
    expect(theRow(outcomes, { bank: 'CB2', factor: 'TW' }).exceeded).toBe(short);
  },
);

test('a loss equal to the VaR is no exceedance', () => {
  const held = { riskClass: 'fx', factor: 'USD' };
  const result = scoreOutcomes.compute({
    published: [{ risk_class: 'fx', bank: 'SB1', factor: 'USD', var: 500 }],
    portfolios: [{ bank: 'SB1', holdings: [{ ...held, amounts: [1000] }] }],
    moves: [{ ...held, move: Math.log(0.5) }],
  });
  expect(rowsOf(result, 'outcomes')).toMatchObject([{ loss: 500, exceeded: false }]);
});

test("each VaR is set against its own positions' loss, and an empty position is not scored", async () => {
  const prices = [
    pricesOf({ equity_TW: ending(0.01), equity_US: ending(-0.03) }),
    pricesOf({ 'NTD/USD': ending(0.02) }),
  ];
  const held = [
    inMay(['TW', 'US'], { SB1: [1000, 2000], CB2: [100, 0] }),
    inMay(['USD'], { SB1: 100 }),
  ];
  const { outcomes } = await outcomesOf([...prices, ...held], prices);
  expect(lossesIn(outcomes, 'SB1')).toEqual({
    ...{ 'equity/TW': about(-10), 'equity/US': about(60), 'equity/ALL': about(50) },
    ...{ 'fx/USD': about(-2), 'fx/ALL': about(-2) },
  });
  expect(lossesIn(outcomes, 'CB2')).toEqual({ 'equity/TW': about(-1), 'equity/ALL': about(-1) });
});

test("a ladder's loss is valued at the yield that the month began with", async () => {
  const [curves, ladder] = ladderFiles(['TWD'], [['SB1', 'TWD', 9, 1000, 0]], '2023-05');
  const [before, after] = madeUpCurves('TWD')
    .slice(-2)
    .map(([, yields]) => yields[3] / 100);
  const { outcomes } = await outcomesOf([curves, ladder], [curves]);
  expect(lossesIn(outcomes, 'SB1')['rates/TWD']).toEqual(
    about((5000 * (after - before)) / (1 + 5 * before)),
  );
});

test('1,000,000 of shares lost 140,284 when TAIEX went from 11,292.17 to 9,708.06', async () => {
  const prices = pricesOf({ equity_TW: swings(0.01, { 0: Math.log(9708.06 / 11292.17) }) });
  const { outcomes } = await outcomesOf([prices, inMay(['TW'], { SB1: 1e6 })], [prices]);
  expect(Math.round(lossesIn(outcomes, 'SB1')['equity/TW'])).toBe(140_284);
});

test("a foreign ladder's loss is converted at the exchange rate that the month ended with", async () => {
  const [curves, ladder] = ladderFiles(['USD'], [['SB1', 'USD', 9, 1000, 0]], '2023-05');
  const [before, after] = madeUpCurves('USD')
    .slice(-2)
    .map(([, yields]) => yields[3] / 100);
  // The dollar stands at 100 until June, and then at 110.
  const dollar = pricesOf({ 'NTD/USD': swings(0.01, { 0: Math.log(1.1) }, 61) });
  const { outcomes } = await outcomesOf([curves, dollar, ladder], [curves, dollar]);
  expect(lossesIn(outcomes, 'SB1')['rates/USD']).toEqual(
    about((110 * 5000 * (after - before)) / (1 + 5 * before)),
  );
});

test('a factor with no quote is noted, and neither it nor its total is scored', async () => {
  const { outcomes, notes } = await outcomesOf(
    [
      pricesOf({ equity_TW: swings(0.01), equity_US: swings(0.03) }),
      inMay(['TW', 'US'], { SB1: [1000, 2000] }),
    ],
    [pricesOf({ equity_TW: ending(0.01) })],
  );
  expect(lossesIn(outcomes, 'SB1')).toEqual({ 'equity/TW': about(-10) });
  expect(notes).toMatchObject([{ risk_class: 'equity', factor: 'US', code: 'not_scored' }]);
});

test("a factor's own quotes count, however few, and last month's proxy only without them", async () => {
  const may = [pricesOf({ equity_TW: swings(0.01) }), inMay(['SG', 'KR'], { SB1: [1000, 1000] })];
  const june = [pricesOf({ equity_TW: [Math.log1p(0.01)], equity_SG: [Math.log1p(-0.04)] })];
  const { outcomes } = await outcomesOf(
    may,
    june,
    { proxies: { SG: 'TW', KR: 'TW' } },
    { equity: { proxies: { SG: 'TW' } } },
  );
  expect(lossesIn(outcomes, 'SB1')).toMatchObject({
    'equity/SG': about(40),
    'equity/KR': about(-10),
  });
});

test('after a gap, a VaR is set against the month that followed it', async () => {
  const prices = pricesOf({ equity_TW: swings(0.01, { 1: Math.log1p(-0.07) }) });
  const options = { settings: { equity: pinned('TW') }, only: [totals, scoreOutcomes] };
  const previous = await runInMemory([prices, heldIn(['TW'], { SB1: 1000 }, '2023-04')], {
    ...options,
    month: '2023-04',
  });
  const { rows } = await runInMemory([prices, heldIn(['TW'], { SB1: 1 })], {
    ...options,
    previous,
  });
  expect(lossesIn(rows.outcomes, 'SB1')['equity/TW']).toEqual(about(70));
});

test('a first month has none', async () => {
  const { rows } = await runInMemory([heldIn(['TW'], { SB1: 1 })], { only: [scoreOutcomes] });
  expect([rows.outcomes, rows.model_notes]).toEqual([[], []]);
});
