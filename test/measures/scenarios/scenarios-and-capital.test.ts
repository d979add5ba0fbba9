import { parse } from 'yaml';
import { applyScenarios } from '../../../src/measures/scenarios/apply-scenarios';
import { runInMemory, theRow, where } from '../../support/memory-run';
import { equityMonth, smallMonth } from '../../support/small-month';

// Expected values are worked out here from the files' text.

const files = {
  ...smallMonth(),
  'funds.csv':
    'month,bank,own_funds\n202212,SB1,9\n202303,SB1,1000000\n202309,SB1,7\n202303,CB2,90000000\n',
  'scenarios.csv': [
    'scenario,risk_class,factor,tenor_years,move,others',
    'alone,equity,TW,,-20%,',
    'spreading,equity,TW,,-20%,expected',
    'tilt,rates,TWD,2,100bp,',
    'tilt,rates,TWD,10,20bp,',
    'tilt,fx,ALL,,5%,',
    'tilt,fx,JPY,,-5%,\n',
  ].join('\n'),
};
const rowsIn = (name) =>
  files[name]
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
const [months, taiwan, america] = [0, 1, 2].map((column) =>
  rowsIn('index.csv').map((row) => row[column]),
);
const dollar = Number(rowsIn('fx.csv').at(-1)[1]);

/** SB1's TWD ladder loses T·ΔR/(1 + T·R) on each band's net. */
function ladderLoss(basisPointsAt) {
  const curve = new Map(
    rowsIn('curves.csv')
      .filter((row) => row[0] === '2023-06' && row[1] === 'TWD')
      .map((row) => [Number(row[2]), row[3] / 100]),
  );
  const between = (a, b, years) =>
    curve.get(a) + ((curve.get(b) - curve.get(a)) * (years - a)) / (b - a);
  const bands = [
    [-22_000, 1 / 6, curve.get(0.25)],
    [14_000, 2.35, between(2, 5, 2.35)],
    [59_000, 8.3, between(5, 10, 8.3)],
  ];
  return bands.reduce(
    (sum, [net, years, rate]) =>
      sum + (net * years * basisPointsAt(years)) / 1e4 / (1 + years * rate),
    0,
  );
}

/** The rows of the run that the tests are looking at. */
let rows;
const total = (list, name) => list.reduce((sum, row) => sum + row[name], 0);
const loss = (scenario, bank, risk_class, factor) =>
  theRow(rows.scenario_losses, { scenario, bank, risk_class, factor }).loss;
const charge = (approach, bank, risk_class) =>
  theRow(rows.capital, { approach, bank, risk_class }).charge;
const ladderCharge = () =>
  total(where(rows.capital_working, { bank: 'SB1', factor: 'TWD' }), 'charge');
const varOf = (method, bank, risk_class, horizon_days = 10) =>
  theRow(rows.var, { method, bank, risk_class, horizon_days, factor: 'ALL' }).var;
const rates = { draws: 2000 };

describe('with the default scenarios and charges', () => {
  beforeAll(async () => ({ rows } = await runInMemory(files, { settings: { rates } })));

  test("the Policy Group's moves are valued in full, and a short position gains", () => {
    expect(loss('dpg_equity_down', 'ALL', 'ALL', 'ALL')).toBeCloseTo(95_000, 6);
    expect(loss('dpg_fx_down', 'CB2', 'fx', 'USD')).toBeCloseTo(-18_000, 6);
    expect(loss('dpg_rates_up', 'SB1', 'rates', 'TWD')).toBeCloseTo(
      ladderLoss(() => 100),
      6,
    );
    const twisted = (years) => ({ 2.35: -100 - 11.40625, 8.3: -100 + 7.1875 })[years] ?? -112.5;
    expect(loss('dpg_rates_down_steeper', 'SB1', 'rates', 'TWD')).toBeCloseTo(
      ladderLoss(twisted),
      6,
    );
  });

  test("Basel's shock to TWD is shown as an assumption", () => {
    expect(loss('basel_short_up', 'SB1', 'rates', 'TWD')).toBeCloseTo(
      ladderLoss((years) => 300 * Math.exp(-years / 4)),
      6,
    );
    expect(theRow(rows.scenarios, { scenario: 'basel_short_up' }).remark).toMatch(
      /Assumption.*: TWD 200\/300\/225\.$/,
    );
  });

  test('history is replayed where the data covers it', () => {
    const fall = 1 - taiwan[months.indexOf('2022-12')] / taiwan[months.indexOf('2021-12')];
    expect(loss('history_year_2022', 'SB1', 'equity', 'TW')).toBeCloseTo(800_000 * fall, 6);
    expect(theRow(rows.scenarios, { scenario: 'history_autumn_2008' }).applied).toBe(false);
  });

  test("a user's scenario leaves the other factors still, or moves them as expected", () => {
    expect(loss('alone', 'ALL', 'ALL', 'ALL')).toBeCloseTo(180_000, 6);
    expect(loss('spreading', 'ALL', 'equity', 'TW')).toBeCloseTo(180_000, 6);
    const moved = theRow(rows.scenario_moves, { scenario: 'spreading', factor: 'US' });
    expect(moved.expected).toBe(true);
    expect(loss('spreading', 'ALL', 'equity', 'US')).toBeCloseTo(-500 * moved.move, 6);
    expect(loss('tilt', 'FB3', 'fx', 'ALL')).toBeCloseTo(-7000, 6);
    expect(loss('tilt', 'SB1', 'rates', 'TWD')).toBeCloseTo(
      ladderLoss((years) => Math.min(100, 120 - 10 * years)),
      6,
    );
  });

  test('VaR under stress starts from the challenger, and rises for a hedged bank too', () => {
    const base = varOf('challenger', 'FB3', 'fx');
    const cases = where(rows.var_under_stress, {
      bank: 'FB3',
      risk_class: 'fx',
      horizon_days: 10,
    }).sort((a, b) => a.volatility_scale - b.volatility_scale);
    const [calmer, pushed, wilder, both] = cases.map((row) => row.var / base);
    expect([calmer, wilder, both / pushed]).toEqual(
      [0.8, 1.2, 2].map((ratio) => expect.closeTo(ratio, 9)),
    );
    expect(pushed).toBeGreaterThan(1.01);
  });

  test("a reverse scenario, entered as a user's own, loses its target", async () => {
    expect(theRow(rows.reverse_stress, { bank: 'SB1' })).toMatchObject({
      basis: 'own_funds',
      target_loss: 100_000,
    });
    const moves = where(rows.reverse_stress_moves, { bank: 'SB1' });
    expect(moves.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 8);
    const lines = moves.map((row) => [
      'again',
      row.risk_class,
      row.factor,
      row.years,
      row.move,
      row.unit,
    ]);
    const entered = await runInMemory(
      {
        ...files,
        'scenarios.csv': ['scenario,risk_class,factor,tenor,move,unit', ...lines, ''].join('\n'),
      },
      { only: [applyScenarios] },
    );
    const again = theRow(entered.rows.scenario_losses, {
      scenario: 'again',
      bank: 'SB1',
      risk_class: 'ALL',
    });
    expect(again.loss).toBeCloseTo(100_000, 3);
  });

  test("the system's own funds are unknown while a bank's are, so its target follows VaR and has no odds", () => {
    expect(theRow(rows.reverse_stress, { bank: 'SB1' }).return_period_years).toBeGreaterThan(0);
    const { target_loss: target, ...rest } = theRow(rows.reverse_stress, { bank: 'ALL' });
    expect(rest).toMatchObject({ reached: true, probability: null, return_period_years: null });
    expect(target).toBeCloseTo(3 * varOf('challenger', 'ALL', 'ALL', 20), 6);
  });

  test("the system's standardised charge is the sum over banks", () => {
    expect(charge('standardised', 'ALL', 'fx')).toBeCloseTo(0.08 * (520_000 + 300_000 + 70_000), 6);
    expect(charge('simplified', 'CB2', 'equity')).toBeCloseTo(3.5 * 0.16 * 150_000, 6);
    // 253.6 within bands, 17.6 between zones 1 and 2, and a net of 2,856.
    expect(ladderCharge()).toBeCloseTo(3127.2, 6);
    expect(charge('standardised', 'SB1', 'ALL')).toBeCloseTo(
      41_600 + 128_000 + 3127.2 * (1 + dollar),
      6,
    );
  });

  test('the watch list ranks over own funds, and says who has none', () => {
    expect(rows.watch_list.toSorted((a, b) => a.rank - b.rank)).toMatchObject([
      { bank: 'SB1', own_funds: 1e6, flagged: true },
      { bank: 'CB2', own_funds: 9e7, flagged: false },
      { bank: 'FB3', own_funds: null, flagged: false },
    ]);
    const max = Math.max(
      ...where(rows.scenario_losses, { bank: 'SB1', risk_class: 'ALL' }).map((row) => row.loss),
    );
    const parts = [
      varOf('univariate', 'SB1', 'fx'),
      varOf('univariate', 'SB1', 'equity'),
      varOf('univariate', 'SB1', 'rates'),
    ];
    expect(theRow(rows.watch_list, { bank: 'SB1' })).toMatchObject({
      worst_loss: max,
      var: expect.closeTo(parts[0] + parts[1] + parts[2], 6),
    });
    expect(theRow(rows.capital_notes, { code: 'own_funds_missing' }).message).toContain('FB3');
  });
});

describe('with others', () => {
  test('every setting has its effect', async () => {
    const settings = `
      headline: challenger
      scenarios:
        policyGroup: { parallelBp: 50, twistBp: 80, equityPercent: 30, majorCurrencyPercent: 2, otherCurrencyPercent: 10, majorCurrencies: [JPY] }
        rateShocksBp: { USD: { parallel: 70, short: 0, long: 0 } }
        assumedRateShocksBp: { parallel: 40, short: 0, long: 0 }
        spells: [{ name: spring, first: 2019-04, last: 2019-05 }]
        varStresses: [{ volatilityScale: 5 }]
        reverse: { losses: { ALL: 12345 }, shareOfOwnFunds: 0.05, timesVar: 2 }
      capital:
        standardised:
          bandWeights: [0, 0.01, 0, 0, 0, 0.01, 0, 0, 0, 0, 0.01, 0, 0, 0, 0]
          withinBand: 0.5
          adjacentZones: 0.2
          outerZones: 0.7
          withinZones: [0.1, 0.2, 0.25]
          fx: 0.1
          equityGeneral: 0.01
          equitySpecific: 0.04
        simplified: { fx: 2, equity: 3, rates: 4 }
        multiplier: 5
        watch: { var: 9, worstLoss: 9, charge: 0.0001 }`;
    ({ rows } = await runInMemory(files, { settings: { rates, ...parse(settings) } }));
    const near = (value) => expect.closeTo(value, 6);
    expect(loss('dpg_rates_up_steeper', 'SB1', 'rates', 'TWD')).toEqual(
      near(ladderLoss((years) => Math.max(10, 10 * years - 10))),
    );
    expect(loss('dpg_equity_down', 'SB1', 'equity', 'TW')).toEqual(near(240_000));
    expect(loss('dpg_fx_down', 'FB3', 'fx', 'ALL')).toEqual(near(7000 - 1400));
    const parallel = where(rows.scenario_moves, { scenario: 'basel_parallel_up' });
    expect(new Set(parallel.map(({ factor, move }) => `${factor} ${move}`))).toEqual(
      new Set(['TWD 40', 'USD 70']),
    );
    expect(loss('history_spring', 'CB2', 'equity', 'US')).toEqual(
      near(50_000 * (1 - america[months.indexOf('2019-05')] / america[months.indexOf('2019-03')])),
    );
    const stressed = rows.var_under_stress.filter((row) => row.unstressed_var > 0);
    expect(Math.min(...stressed.map((row) => row.var / row.unstressed_var))).toEqual(near(5));
    expect(
      ['ALL', 'CB2', 'FB3', 'SB1'].map((bank) => theRow(rows.reverse_stress, { bank }).target_loss),
    ).toEqual([12_345, 4.5e6, 2 * varOf('challenger', 'FB3', 'ALL', 20), 50_000].map(near));
    // Nets of −220, 140 and 590, after 980 is matched within bands.
    expect(ladderCharge()).toEqual(near(0.5 * 980 + 0.2 * 140 + 0.7 * 80 + 510));
    const thirdZone = where(rows.capital_working, { step: 'within_zone', part: '3' });
    expect(new Set(thirdZone.map((row) => row.rate))).toEqual(new Set([0.25]));
    expect(charge('simplified', 'SB1', 'ALL')).toEqual(
      near(2 * 52_000 + 3 * 40_000 + 4 * 1084 * (1 + dollar)),
    );
    expect(charge('internal', 'SB1', 'fx')).toEqual(
      near(5 * (varOf('challenger', 'SB1', 'fx') + varOf('stress', 'SB1', 'fx'))),
    );
    expect(rows.watch_list.filter((row) => row.own_funds > 0)).toMatchObject(
      new Array(2).fill({ var_flagged: false, worst_loss_flagged: false, charge_flagged: true }),
    );
  });
});

describe('equities alone, month after month', () => {
  const settings = { historyMonths: 60 };
  let may;

  beforeAll(async () => {
    may = await runInMemory(equityMonth('2023-05'), { settings, month: '2023-05' });
    ({ rows } = await runInMemory(equityMonth(), { settings, previous: may }));
  });

  test("the worst spells are sought in all the history, for the system and on each bank's own book", () => {
    for (const [scenario, bank, length, inTaiwan, inAmerica] of [
      ['worst_1m', 'ALL', 1, 9e5, 5e4],
      ['own_worst_3m', 'CB2', 3, 1e5, 5e4],
    ]) {
      const losses = months
        .slice(length)
        .map(
          (_, t) =>
            inTaiwan * (1 - taiwan[t + length] / taiwan[t]) +
            inAmerica * (1 - america[t + length] / america[t]),
        );
      const worst = Math.max(...losses);
      expect(theRow(rows.scenario_losses, { scenario, bank, risk_class: 'ALL' })).toMatchObject({
        loss: expect.closeTo(worst, 6),
        last_month: months[losses.indexOf(worst) + length],
      });
    }
  });

  test("the internal-model charge averages the published months' VaRs", () => {
    const [before, now] = [may.rows, rows].map(
      (each) =>
        theRow(each.var, { bank: 'CB2', method: 'univariate', horizon_days: 10, factor: 'ALL' })
          .var,
    );
    expect(
      theRow(rows.backtest_results, {
        kind: 'history',
        bank: 'CB2',
        risk_class: 'ALL',
        method: 'univariate',
      }).zone,
    ).toBe('green');
    expect(
      theRow(rows.capital_working, { bank: 'CB2', step: 'mean_var', risk_class: 'ALL' }),
    ).toMatchObject({
      part: '2',
      base: expect.closeTo((before + now) / 2, 6),
      rate: 3,
    });
  });

  test('a series that starts after a spell moves as expected, if enough of the risk is covered', async () => {
    const late = {
      ...equityMonth(),
      'index.csv': files['index.csv'].replace(/^(201[45]-\d\d,[\d.]+),.*$/gm, '$1,'),
    };
    const august = async (scenarios) => {
      const run = await runInMemory(late, {
        settings: { ...settings, scenarios },
        only: [applyScenarios],
      });
      return theRow(run.rows.scenarios, { scenario: 'history_august_2015' });
    };
    expect(await august({})).toMatchObject({
      applied: true,
      remark: expect.stringContaining('equity/US'),
    });
    expect((await august({ leastCoverage: 1 })).applied).toBe(false);
  });
});
