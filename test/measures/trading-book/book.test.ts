import { join } from 'node:path';
import { bookBacktestStage } from '../../../src/measures/backtests/backtest-book';
import { bookCapitalStage } from '../../../src/measures/capital/charge-book';
import { bookVarStage } from '../../../src/measures/trading-book/book-var';
import { projectRoot } from '../../support/cli';
import { expectNear, madeUpMarket } from '../../support/made-up-book';
import { csvFile, fileAt, runInMemory, theRow, where } from '../../support/memory-run';
import { describeWithSharedData, sharedData } from '../../support/shared-data';

const stages = [bookVarStage, bookBacktestStage, bookCapitalStage];
const market = madeUpMarket(330);
const quotes = (change = (_name, _t, price) => price) =>
  csvFile(
    'date,series,price',
    ...market
      .filter(({ kind }) => kind === 'price')
      .flatMap(({ name, days, values }) =>
        days.map((day, t) => `${day},${name},${change(name, t, values[t])}`),
      ),
  );
const header =
  'month,bank,position,instrument,currency,underlying,amount,proxy,maturity,strike,volatility_percent,rate_percent';
const positions = (...more) =>
  csvFile(
    header,
    '202306,SB4,One,share,TWD,A,1000,,,,,',
    '202306,SB4,Two,share,TWD,B,500,,,,,',
    ...more,
  );
const quick = { draws: 1000, backtestDraws: 500, resamples: 100, backtestDays: 70 };
const files = [positions(), quotes()];
const tablesOf = async (only, from, settings) => (await runInMemory(from, { settings, only })).rows;
const run = (book = {}, from = files) => tablesOf(stages, from, { book: { ...quick, ...book } });
const headline = { asset_class: 'ALL', confidence: 0.99, horizon_days: 10 };

test('a month without positions plans nothing, whatever daily prices it has', async () => {
  expect((await runInMemory([quotes()], { only: stages })).tasks).toEqual([]);
});

test('the internal-model charge is the multiplier times the 60-day mean of ten-day VaR, and times stressed VaR', async () => {
  const tables = await run();
  const latest = theRow(tables.book_var, { ...headline, method: 'ewma' }).var;
  const days = tables.book_backtest_days.filter(
    ({ method, confidence }) => method === 'ewma' && confidence === 0.99,
  );
  const mean = days.slice(-59).reduce((sum, day) => sum + day['var'] * Math.sqrt(10), latest) / 60;
  const internal = theRow(tables.book_capital, { method: 'ewma' });
  expect(internal.exceedances).toBe(days.filter(({ loss, var: limit }) => loss > limit).length);
  // One exceedance in 70 days is green: P(X ≤ 1) = 84%.
  expect(internal.exceedances).toBeLessThanOrEqual(1);
  expectNear(
    internal.charge,
    3 * (mean + theRow(tables.book_stressed_var, { asset_class: 'ALL' }).var),
  );
  expect(theRow(tables.model_notes, { code: 'book_stress' }).message).toContain(
    `begins on ${market[0].days[0]}`,
  );
  expectNear(
    theRow(tables.book_capital, { approach: 'standardised', asset_class: 'ALL' }).charge,
    0.16 * 1500,
  );
});

test("the capital settings apply to the book's charges", async () => {
  const capital = {
    multiplier: 5,
    standardised: { equitySpecific: 0.02 },
    simplified: { equity: 2 },
    frtb: { equity: { weights: new Array(13).fill(0.1) } },
  };
  const tables = await tablesOf(stages, files, { book: quick, capital });
  expect(where(tables.book_capital, { approach: 'internal', zone: 'green' })[0].multiplier).toBe(5);
  expect(where(tables.book_capital, { asset_class: 'equity' })).toMatchObject(
    [150, 300, 150].map((charge) => ({ charge: expect.closeTo(charge, 6) })),
  );
});

test('after a crash the charge is the last VaR, and the jump is flagged', async () => {
  const tables = await run({}, [
    positions(),
    quotes((name, t, price) => (name === 'A' && t === 330 ? price / 10 : price)),
  ]);
  expectNear(
    theRow(tables.book_capital, { method: 'ewma' }).var_charge,
    theRow(tables.book_var, { ...headline, method: 'ewma' }).var,
  );
  expect(theRow(tables.model_notes, { code: 'suspect_jump' }).message).toContain('A 2023-06-30');
});

test('a short history gives VaR, but no backtest or internal charge, and says so', async () => {
  const tables = await run({ windowDays: 500, decay: 0.99 });
  expect(tables.book_var[0]).toMatchObject({ window_days: 330, common_days: 331 });
  expect(tables.backtest_results).toEqual([]);
  expect(where(tables.book_capital, { approach: 'internal' })).toEqual([]);
  expect(tables.model_notes.map(({ code }) => code)).toEqual([
    'short_window',
    'short_backtest',
    'ewma_cut_short',
    'book_stress',
    'no_equity_bucket',
  ]);
});

test('a proxy, a stale series, a hole, an odd option and a missing benchmark are noted', async () => {
  const tables = await run({ benchmarks: { equity: 'nowhere' } }, [
    positions(
      '202306,SB4,New,share,TWD,C,1,TW,,,,',
      '202306,SB4,Put,put,TWD,A,1,,2023-09-29,50,0.2,1',
    ),
    quotes((name, t, price) => (name === 'B' ? 5 : name === 'A' && t > 20 && t < 35 ? '' : price)),
  ]);
  expect(tables.model_notes.map(({ code }) => code).sort()).toEqual([
    'book_stress',
    'history_hole',
    'no_benchmark',
    'no_equity_bucket',
    'proxy',
    'short_backtest',
    'still_series',
    'suspect_option',
  ]);
});

test('a book that nets to nothing has no NaN, and its odd coupon and lack of an index are noted', async () => {
  const curve = csvFile(
    'date,currency,tenor,yield',
    ...market[0].days.map((day, t) => `${day},TWD,5,${1 + (t % 3) / 50}`),
  );
  const flat = csvFile(
    'month,bank,position,instrument,currency,underlying,amount,maturity,coupon,issuer',
    '202306,SB4,Sold,bond,TWD,,0,2025-01-15,0.02,government',
    '202306,SB4,Sold out,share,TWD,A,0,,,',
  );
  const tables = await run({}, [
    flat,
    curve,
    quotes((name, _, price) => (name === 'TW' ? '' : price)),
  ]);
  const cells = Object.values(tables).flat().flatMap(Object.values);
  expect(cells.filter((cell) => typeof cell === 'number' && !Number.isFinite(cell))).toEqual([]);
  expect(tables.book_var.filter((row) => Math.abs(row['var']) > 0)).toEqual([]);
  expect(tables.model_notes.map(({ code }) => code)).toEqual([
    'suspect_coupon',
    'no_index',
    'no_benchmark',
    'book_stress',
    'no_equity_bucket',
  ]);
});

test("the histogram holds the VaR window's days, and the averages are of the paper's methods", async () => {
  const tables = await tablesOf([bookVarStage], files, { book: quick });
  const [a, b] = ['A', 'B'].map((name) =>
    market.find((series) => series.name === name).values.slice(-251),
  );
  const losses = a
    .slice(1)
    .map((_, t) => 1000 * (1 - a[t + 1] / a[t]) + 500 * (1 - b[t + 1] / b[t]));
  expectNear(tables.book_histogram.at(-1).loss_to, Math.max(...losses));
  expect(tables.book_histogram.reduce((days, bin) => days + bin.days, 0)).toBe(250);
  const [average, ...three] = ['average', 'ewma_single_index', 'historical', 'monte_carlo'].map(
    (method) => theRow(tables.book_var, { ...headline, method }).var,
  );
  expectNear(3 * average, three[0] + three[1] + three[2]);
});

test('the warning of a short stress history names the series that cuts it short', async () => {
  const late = quotes((name, t, price) => (name === 'B' && t < 30 ? '' : price));
  const tables = await tablesOf([bookVarStage], [positions(), late], { book: quick });
  expect(theRow(tables.model_notes, { code: 'book_stress' }).message).toContain(
    `${market[0].days[30]}; the shortest series is B.`,
  );
});

test('weekly prices are refused', async () => {
  await expect(
    run({}, [positions(), quotes((_, t, price) => (t % 5 ? '' : price))]),
  ).rejects.toThrow(/row 2 \(One\): A is quoted about once a week/);
});

describe('each setting has its effect', () => {
  const varBy = (method) => (tables) => theRow(tables.book_var, { ...headline, method }).var;
  let before;
  beforeAll(async () => (before = await run()));

  test.each([
    [{ windowDays: 200 }, varBy('delta_normal')],
    [{ decay: 0.97 }, varBy('ewma')],
    [{ draws: 2000 }, varBy('monte_carlo')],
    [{ monteCarloWeights: 'equal' }, varBy('monte_carlo')],
    [{ resamples: 200 }, varBy('bootstrap')],
    [{ horizonScaling: 'var' }, varBy('historical')],
    [{ backtestDays: 65 }, (tables) => tables.backtest_results[0].periods],
    [
      { backtestDraws: 600 },
      (tables) => tables.book_backtest_days.findLast((row) => row.method === 'monte_carlo').var,
    ],
    [{ halfSpreads: { equityBp: 9 } }, (tables) => tables.book_holdings[0].exit_cost],
    [{ tailShare: 0.1 }, (tables) => tables.book_factors[0].hill_falls],
    [{ benchmarks: { equity: 'us' } }, (tables) => tables.book_performance[1].rvarc ?? NaN],
  ])('%j', async (settings, figure) => {
    const stage = /^backtest/.test(Object.keys(settings)[0]) ? bookBacktestStage : bookVarStage;
    const after = await tablesOf([stage], files, { book: { ...quick, ...settings } });
    expect(Math.abs(figure(after) - figure(before))).toBeGreaterThan(0);
  });

  test('staleDays', async () => {
    const late = [positions(), quotes((name, t, price) => (name === 'B' && t > 325 ? '' : price))];
    expect(theRow((await run({}, late)).book_factors, { factor: 'B' }).quoted_on).toBe(
      '2023-06-23',
    );
    await expect(run({ staleDays: 5 }, late)).rejects.toThrow(
      /row 3 \(Two\): the daily prices of B end on 2023-06-23/,
    );
  });
});

describeWithSharedData('on the real daily files', () => {
  let daily;
  beforeAll(
    () =>
      (daily = ['equity_daily', 'fx_daily', 'curves_daily_usd'].map((name) =>
        fileAt(sharedData(`${name}.csv`)),
      )),
  );

  test('a US fund has the VaRs and exceedances worked out in R', async () => {
    const tables = await run({ backtestDays: 250 }, [
      csvFile(header, '202306,SB4,Fund,fund,USD,US,1000,,,,,'),
      ...daily,
    ]);
    const oneDay = { ...headline, horizon_days: 1 };
    expectNear(
      theRow(tables.book_var, { ...oneDay, method: 'delta_normal' }).var,
      753.01774088,
      1e-8,
    );
    expectNear(
      theRow(tables.book_var, { ...oneDay, method: 'historical' }).var,
      760.417785905,
      1e-8,
    );
    const counts = ['delta_normal', 'ewma', 'historical'].map(
      (method) => theRow(tables.backtest_results, { method, confidence: 0.95 }).exceedances,
    );
    expect(counts).toEqual([5, 7, 5]);
  });

  test("a mixed book's exceedances are in no method's red zone", async () => {
    const book = fileAt(join(projectRoot, 'bench/book-on-real-markets.csv'));
    const tables = await run({ backtestDays: 250, backtestDraws: 1000 }, [book, ...daily]);
    expect(tables.backtest_results).toHaveLength(16);
    expect(
      tables.backtest_results.filter(
        ({ zone, exceedances }) => zone === 'red' || exceedances === 0,
      ),
    ).toEqual([]);
    expect(theRow(tables.book_factors, { factor: 'US' }).normality_rejected).toBe(true);
    expect(tables.model_notes.map(({ code }) => code)).toEqual([
      'repo_end_assumed',
      'no_rate_legs',
      'book_stress',
    ]);
  });

  test('an index that ended last year is a missing price', async () => {
    await expect(
      run({}, [csvFile(header, '202306,SB4,Fund,fund,AUD,AU,1000,,,,,'), ...daily]),
    ).rejects.toThrow(/row 2 \(Fund\): the daily prices of AU end on 2022/);
  });
});
