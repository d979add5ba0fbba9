import { monthRange } from '../../../src/engine/calendar/month';
import { backtestDaily } from '../../../src/measures/backtests/backtest-daily';
import { estimateJoint } from '../../../src/measures/models/joint/estimate-joint';
import { monitor } from '../../../src/measures/monitor/revalue';
import { WHOLE_MONTH } from '../../../src/vocabulary/subject';
import { weekdays } from '../../support/made-up-book';
import { laddersCsv } from '../../support/made-up-rates';
import { csvFile, runInMemory, theRow, where } from '../../support/memory-run';
import { about, heldIn, pinned, pricesOf, swings } from '../../support/plain-month';

// Every market here is made up.

const JULY = ['2023-07-03', '2023-07-04', '2023-07-05'];
const YIELDS = 'date,currency,tenor_years,yield_percent';

async function monitored(files, settings = {}) {
  const { run } = await runInMemory(files, { only: [estimateJoint], settings });
  // Unlike a month's run, the monitor sees the quotes after the month's end.
  const quotes = (kind) =>
    files.flatMap(({ datasets }) => datasets.flatMap((set) => (set.kind === kind ? set.rows : [])));
  const input = (kind) => (kind.merge === 'day' ? quotes(kind) : run.input(kind));
  const { tables } = monitor.compute(await monitor.read({ ...run, input }, WHOLE_MONTH), 'seed');
  const [days, markets, suspects] = tables.map(({ rows }) => rows);
  return { markets, suspects, of: (bank) => where(days, { bank, risk_class: 'ALL' }) };
}

describe('a share index', () => {
  /** Closes that swing by 1% and end June at 100, and then these. */
  const closes = (later) =>
    csvFile(
      'date,TW',
      ...weekdays(400).map((day, t) => `${day},${t % 2 ? 100 : 100 * Math.exp(-0.01)}`),
      ...Object.entries(later),
    );
  const month = [
    pricesOf({ equity_TW: swings(0.03) }),
    heldIn(['TW'], { SB1: [1_000_000], CB2: [-1000] }),
  ];
  const settings = { equity: pinned('TW') };

  test('that falls 14% loses 14%, and each day loses the change in that', async () => {
    const { of } = await monitored([...month, closes({ [JULY[0]]: 90, [JULY[1]]: 86 })], settings);
    expect(of('SB1')).toMatchObject([
      { loss: about(100_000), loss_since_month_end: about(100_000) },
      { loss: about(40_000), loss_since_month_end: about(140_000) },
    ]);
    expect(of('CB2')[1].loss_since_month_end).toEqual(about(-140));
  });

  test('has the VaR of what the position is worth by then', async () => {
    const later = closes({ [JULY[0]]: 100 * Math.exp(-0.01), [JULY[1]]: 100 });
    const [first, second] = (await monitored([...month, later], settings)).of('SB1');
    expect(first.var).toBeCloseTo(2.60646 * 1.05 * 10_000, -1);
    expect(second.var).toBeCloseTo(2.60646 * 1.05 * 10_000 * Math.exp(-0.01), -1);
  });

  test('with a mistyped close stands still that day, which is marked and spoils no later VaR', async () => {
    const withClose = (close) =>
      monitored([...month, closes({ [JULY[0]]: 99, [JULY[1]]: close, [JULY[2]]: 98 })], settings);
    const [slipped, still] = [await withClose(9), await withClose(99)];
    expect(slipped.suspects).toMatchObject([
      { risk_class: 'equity', factor: 'TW', day: JULY[1], value: 9, sound_value: 99 },
    ]);
    expect(slipped.of('SB1')).toEqual(
      still.of('SB1').map((row) => ({ ...row, suspect: row.day === JULY[1] })),
    );
  });

  test('with a mistyped close at the month-end has every later day marked', async () => {
    const history = weekdays(400).map((day, t) => `${day},${t === 399 ? 1000 : 100 + (t % 2)}`);
    const { of } = await monitored(
      [...month, csvFile('date,TW', ...history, `${JULY[0]},99`, `${JULY[1]},98`)],
      settings,
    );
    expect(of('SB1')).toMatchObject([{ suspect: true, loss: about(10_000) }, { suspect: true }]);
  });

  test('is named as the cause of an exceedance when it lost more than the other market', async () => {
    const two = [
      pricesOf({ equity_TW: swings(0.03), equity_US: swings(0.02) }),
      heldIn(['TW', 'US'], { SB1: [1000, 5000], CB2: [5000, 1000] }),
    ];
    const quotes = csvFile(
      'date,TW,US',
      '2023-06-29,100,100',
      '2023-06-30,100,100',
      `${JULY[0]},80,90`,
      `${JULY[1]},80,90`,
    );
    const { of } = await monitored([...two, quotes], { equity: pinned('TW', 'US') });
    expect(of('SB1')[0]).toMatchObject({
      exceeded: true,
      cause_factor: 'US',
      cause_loss: about(500),
    });
    expect(of('CB2')[0]).toMatchObject({
      cause_class: 'equity',
      cause_factor: 'TW',
      cause_loss: about(1000),
    });
    expect(of('CB2')[1].cause_factor).toBeUndefined();
  });

  test('loses what it fell during a gap in its quotes', async () => {
    const { of } = await monitored([...month, closes({ '2023-07-31': 80 })], settings);
    expect(of('SB1')).toMatchObject([{ loss_since_month_end: about(200_000) }]);
  });

  test('is backtested on the money lost', async () => {
    // After swings of 1%, a short's VaR is 0.95 × 2.606% = 2.476%. A log return of 2.46% is 2.49%.
    const { rows } = await runInMemory(
      [
        ...month,
        csvFile(
          'date,TW',
          ...weekdays(400).map(
            (day, t) => `${day},${Math.exp(t === 399 ? 0.0246 : (t % 2) / 100)}`,
          ),
        ),
      ],
      { only: [backtestDaily], settings },
    );
    expect(theRow(rows.backtest_results, { bank: 'CB2', risk_class: 'ALL' }).exceedances).toBe(1);
  });
});

describe('a ladder', () => {
  /** Month-end curves that end flat at 2%. The 10-year yield swings by 20 bp; `short` is the 1-year's. */
  const curves = (short, currency = 'TWD') =>
    csvFile(
      'month,currency,tenor_years,yield_percent',
      ...monthRange('2019-07', '2023-06')
        .reverse()
        .flatMap((month, age) => [
          `${month},${currency},1,${2 + short(age)}`,
          `${month},${currency},10,${2 + 0.2 * (age % 2)}`,
        ]),
    );
  const halfAsFar = (age) => 0.1 * (age % 2);
  const onItsOwn = (age) => 0.2 * (Math.floor(age / 2) % 2);
  /** SB1 is short at 0.75 years and long at 9.95. CB2 holds only the long. */
  const ladders = (currency = 'TWD') =>
    csvFile(
      laddersCsv([
        ['SB1', currency, 4, 0, 40_000, ''],
        ['SB1', currency, 12, 1000, 0, ''],
        ['CB2', currency, 12, 1000, 0, ''],
      ]),
    );
  // The loss for a rise of one percentage point: position × T/(1 + T × 2%) ÷ 100.
  const [SHORT, LONG] = [(-400 * 0.75) / 1.015, (10 * 9.95) / 1.199];
  /** A tenor that swings by 1 bp and ends June at 2%, and then has these yields. */
  const tenor = (years, later, currency = 'TWD') => [
    ...weekdays(400).map((day, t) => `${day},${currency},${years},${t % 2 ? 2 : 2.01}`),
    ...later.flatMap((rate, t) => (rate ? `${JULY[t]},${currency},${years},${rate}` : [])),
  ];
  const tenYears = csvFile(YIELDS, ...tenor(10, [2.1]));

  test('is revalued whole, when its other bands follow the quoted ones', async () => {
    const { of, markets } = await monitored([curves(halfAsFar), ladders(), tenYears]);
    const [{ loss, share_revalued, var: limit }] = of('SB1');
    // The four quoted bands are collinear, so the inference is good to a few parts in a thousand.
    expect(loss).toBeCloseTo(0.05 * SHORT + 0.1 * LONG, 1);
    expect(share_revalued).toBe(1);
    expect(limit / (2.60646 * Math.abs(0.005 * SHORT + 0.01 * LONG))).toBeCloseTo(1, 1);
    expect(markets).toMatchObject([{ bands_left_out: 11, ladders_left_out: '' }]);
  });

  test('is left out whole and named, when they do not', async () => {
    const { of, markets } = await monitored([curves(onItsOwn), ladders(), tenYears]);
    expect([of('SB1'), of('ALL')]).toEqual([[], []]);
    expect(of('CB2')).toMatchObject([{ loss: about(0.1 * LONG), share_revalued: 1 }]);
    expect(markets).toMatchObject([{ bands_left_out: 11, ladders_left_out: 'ALL, SB1' }]);
  });

  test('stands still whole while one end of its curve is late', async () => {
    const quotes = [...tenor(1, [2.1, null, 2.3]), ...tenor(10, [2.1, 2.2, 2.3])];
    const files = [curves(onItsOwn), ladders()];
    const { of } = await monitored([...files, csvFile(YIELDS, ...quotes)]);
    expect(of('SB1').map((day) => day.loss_since_month_end)).toEqual(
      [0.1, 0.1, 0.3].map((rise) => about(rise * (SHORT + LONG))),
    );
    const late = csvFile(YIELDS, ...tenor(1, [2.1]), ...tenor(10, [2.1, 2.2]));
    expect((await monitored([...files, late])).markets).toMatchObject([{ last_day: JULY[0] }]);
  });

  test("in a foreign currency loses at that day's FX rate, though nobody holds the currency", async () => {
    const { of, markets } = await monitored([
      curves(halfAsFar, 'USD'),
      ladders('USD'),
      csvFile(
        'month,NTD/USD',
        ...monthRange('2022-01', '2023-06').map((month, t) => `${month},${29 + (t % 2)}`),
      ),
      csvFile(YIELDS, ...tenor(10, [2.1], 'USD')),
      csvFile('date,NTD/USD', '2023-06-29,30', '2023-06-30,30', '2023-07-03,33'),
    ]);
    expect(theRow(markets, { risk_class: 'fx' }).move).toEqual(about(Math.log(1.1)));
    expect(of('CB2')).toMatchObject([{ loss: about(0.1 * LONG * 33) }]);
  });

  test('is backtested whole, or not at all', async () => {
    // The 10-year yield jumps by 50 bp on the last day: a loss on the long, and a gain on SB1's ladder.
    const jump = csvFile(YIELDS, ...tenor(10, []).with(-1, '2023-06-30,TWD,10,2.5'));
    const exceedances = async (short) => {
      const files = [curves(short), ladders(), jump];
      const { rows } = await runInMemory(files, { only: [backtestDaily] });
      const tested = where(rows.backtest_results, { risk_class: 'rates' });
      return Object.fromEntries(tested.map((row) => [row.bank, row.exceedances]));
    };
    expect(await exceedances(halfAsFar)).toEqual({ ALL: 1, SB1: 0, CB2: 1 });
    expect(await exceedances(onItsOwn)).toEqual({ CB2: 1 });
  });
});
