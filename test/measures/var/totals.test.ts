import { totals } from '../../../src/measures/var/totals';
import { attemptInMemory, csvFile, runInMemory, theRow, where } from '../../support/memory-run';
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

const prices = pricesOf({
  equity_TW: swings(0.01, { 3: -0.1 }),
  equity_US: swings(0.01, { 4: 0.2 }),
  equity_JP: swings(0.01, { 9: 0.02 }),
});
const options = { settings: { equity: pinned('TW', 'US', 'JP') }, only: [totals] };
const totalsOf = async (factors, banks) =>
  where((await runInMemory([prices, heldIn(factors, banks)], options)).rows.var, { factor: 'ALL' });

test("a class's total adds its factors' VaRs, long or short, and nets their exposures", async () => {
  const rows = await totalsOf(['TW', 'US'], { SB1: [1000, -400], CB2: [50, 0] });
  expect(rows).toHaveLength(3 * 2 * 2);
  const monthly = (method) => theRow(rows, { bank: 'SB1', method, horizon_days: 20 });
  expect(monthly('univariate')).toMatchObject({
    exposure: 600,
    model: null,
    var: about(Z_99 * 28),
    es: about(2.66521422 * 28),
  });
  expect(monthly('stress')).toMatchObject({ var: about(1000 * 0.1 + 400 * 0.2), es: null });
});

test("its last digit does not depend on the order of a file's rows", async () => {
  // 0.1 + 0.2 + 0.3 is not 0.3 + 0.2 + 0.1. Each currency is worth NT$1.
  const ladders = [
    ['SB1', 'EUR', 9, 0.1, 0],
    ['SB1', 'JPY', 9, 0.2, 0],
    ['SB1', 'TWD', 9, 0.3, 0],
  ];
  for (const listed of [ladders, ladders.toReversed()]) {
    const files = [
      csvFile('month,NTD/EUR,NTD/JPY', '2023-05,1.01,1.01', '2023-06,1,1'),
      ...ladderFiles(['EUR', 'JPY', 'TWD'], listed),
    ];
    const { rows } = await runInMemory(files, { settings: { rates: quickRates }, only: [totals] });
    expect(where(rows.var, { factor: 'ALL' })[0].exposure).toBe(0.1 + 0.2 + 0.3);
  }
});

test('a factor that fails leaves no total', async () => {
  const { tasks } = await attemptInMemory([prices, heldIn(['TW', 'KR'], { SB1: [1, 1] })], options);
  expect(theRow(tasks, { stage: 'total' }).state).toBe('blocked');
});
