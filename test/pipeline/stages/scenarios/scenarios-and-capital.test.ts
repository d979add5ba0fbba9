import { readFileSync } from 'node:fs';
import { trafficLight } from '../../../../src/engine';
import { testDatabase } from '../../../support/database';
import { equityMonth, folderOf, settingsFile, smallMonth } from '../../../support/small-month';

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

let db;
const one = async (sql, ...values) => (await db.query(sql, values))[0];
const loss = async (...keys) =>
  (
    await one(
      'SELECT loss FROM risk.scenario_losses WHERE (scenario, bank, risk_class, factor) = ($1, $2, $3, $4)',
      ...keys,
    )
  ).loss;
const charge = async (...keys) =>
  (
    await one(
      'SELECT charge FROM risk.capital WHERE (approach, bank, risk_class) = ($1, $2, $3)',
      ...keys,
    )
  ).charge;
const ladderCharge = async () =>
  (await one(`SELECT sum(charge) FROM risk.capital_working WHERE bank = 'SB1' AND factor = 'TWD'`))
    .sum;
const varOf = async (method, bank, riskClass, days = 10) =>
  (
    await one(
      `SELECT var FROM risk.var WHERE (method, bank, risk_class, horizon_days) = ($1, $2, $3, $4) AND factor = 'ALL'`,
      method,
      bank,
      riskClass,
      days,
    )
  ).var;

async function run(...args) {
  const { code, stderr } = await db.tailwatch(['run', ...args]);
  if (code !== 0) throw new Error(stderr);
}

describe('with the default settings', () => {
  beforeAll(async () => {
    db = await testDatabase();
    await run(folderOf(files));
  });

  test("the Policy Group's moves are valued in full, and a short position gains", async () => {
    expect(await loss('dpg_equity_down', 'ALL', 'ALL', 'ALL')).toBeCloseTo(95_000, 6);
    expect(await loss('dpg_fx_down', 'CB2', 'fx', 'USD')).toBeCloseTo(-18_000, 6);
    expect(await loss('dpg_rates_up', 'SB1', 'rates', 'TWD')).toBeCloseTo(
      ladderLoss(() => 100),
      6,
    );
    const twisted = (years) => ({ 2.35: -100 - 11.40625, 8.3: -100 + 7.1875 })[years] ?? -112.5;
    expect(await loss('dpg_rates_down_steeper', 'SB1', 'rates', 'TWD')).toBeCloseTo(
      ladderLoss(twisted),
      6,
    );
  });

  test("Basel's shock to TWD is shown as an assumption", async () => {
    expect(await loss('basel_short_up', 'SB1', 'rates', 'TWD')).toBeCloseTo(
      ladderLoss((years) => 300 * Math.exp(-years / 4)),
      6,
    );
    expect(
      (await one(`SELECT remark FROM risk.scenarios WHERE scenario = 'basel_short_up'`)).remark,
    ).toMatch(/Assumption.*: TWD 200\/300\/225\.$/);
  });

  test('history is replayed where the data covers it', async () => {
    const fall = 1 - taiwan[months.indexOf('2022-12')] / taiwan[months.indexOf('2021-12')];
    expect(await loss('history_year_2022', 'SB1', 'equity', 'TW')).toBeCloseTo(800_000 * fall, 6);
    expect(
      await one(`SELECT applied FROM risk.scenarios WHERE scenario = 'history_autumn_2008'`),
    ).toEqual({ applied: false });
  });

  test("a user's scenario leaves the other factors still, or moves them as expected", async () => {
    expect(await loss('alone', 'ALL', 'ALL', 'ALL')).toBeCloseTo(180_000, 6);
    expect(await loss('spreading', 'ALL', 'equity', 'TW')).toBeCloseTo(180_000, 6);
    const moved = await one(
      `SELECT move, expected FROM risk.scenario_moves WHERE scenario = 'spreading' AND factor = 'US'`,
    );
    expect(moved.expected).toBe(true);
    expect(await loss('spreading', 'ALL', 'equity', 'US')).toBeCloseTo(-500 * moved.move, 6);
    expect(await loss('tilt', 'FB3', 'fx', 'ALL')).toBeCloseTo(-7000, 6);
    expect(await loss('tilt', 'SB1', 'rates', 'TWD')).toBeCloseTo(
      ladderLoss((years) => Math.min(100, 120 - 10 * years)),
      6,
    );
  });

  test('VaR under stress starts from the challenger, and rises for a hedged bank too', async () => {
    const base = await varOf('challenger', 'FB3', 'fx');
    const cases = await db.query(
      `SELECT var FROM risk.var_under_stress WHERE bank = 'FB3' AND risk_class = 'fx' AND horizon_days = 10 ORDER BY volatility_scale`,
    );
    const [calmer, pushed, wilder, both] = cases.map((row) => row.var / base);
    expect([calmer, wilder, both / pushed]).toEqual(
      [0.8, 1.2, 2].map((ratio) => expect.closeTo(ratio, 9)),
    );
    expect(pushed).toBeGreaterThan(1.01);
  });

  test("a reverse scenario, entered as a user's own, loses its target", async () => {
    const target = await one(
      `SELECT basis, target_loss FROM risk.reverse_stress WHERE bank = 'SB1'`,
    );
    expect(target).toEqual({ basis: 'own_funds', target_loss: 100_000 });
    const moves = await db.query(`SELECT * FROM risk.reverse_stress_moves WHERE bank = 'SB1'`);
    expect(moves.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 8);
    const rows = moves.map((row) => [
      'again',
      row.risk_class,
      row.factor,
      row.years,
      row.move,
      row.unit,
    ]);
    await run(
      folderOf({
        'again.csv': ['scenario,risk_class,factor,tenor,move,unit', ...rows, ''].join('\n'),
      }),
      '--trial',
    );
    const again = await one(
      `SELECT loss FROM risk.scenario_losses_history WHERE scenario = 'again' AND bank = 'SB1' AND risk_class = 'ALL'`,
    );
    expect(again.loss).toBeCloseTo(100_000, 3);
  });

  test("the system's own funds are unknown while a bank's are, so its target follows VaR", async () => {
    const { target_loss: target } = await one(
      `SELECT target_loss FROM risk.reverse_stress WHERE bank = 'ALL'`,
    );
    expect(target).toBeCloseTo(3 * (await varOf('challenger', 'ALL', 'ALL', 20)), 6);
  });

  test("the system's standardised charge is the sum over banks", async () => {
    expect(await charge('standardised', 'ALL', 'fx')).toBeCloseTo(
      0.08 * (520_000 + 300_000 + 70_000),
      6,
    );
    expect(await charge('simplified', 'CB2', 'equity')).toBeCloseTo(3.5 * 0.16 * 150_000, 6);
    // 253.6 within bands, 17.6 between zones 1 and 2, and a net of 2,856.
    expect(await ladderCharge()).toBeCloseTo(3127.2, 6);
    expect(await charge('standardised', 'SB1', 'ALL')).toBeCloseTo(
      41_600 + 128_000 + 3127.2 * (1 + dollar),
      6,
    );
  });

  test('the watch list ranks over own funds, and says who has none', async () => {
    expect(
      await db.query('SELECT bank, own_funds, flagged FROM risk.watch_list ORDER BY rank'),
    ).toEqual([
      { bank: 'SB1', own_funds: 1e6, flagged: true },
      { bank: 'CB2', own_funds: 9e7, flagged: false },
      { bank: 'FB3', own_funds: null, flagged: false },
    ]);
    const { max } = await one(
      `SELECT max(loss) FROM risk.scenario_losses WHERE bank = 'SB1' AND risk_class = 'ALL'`,
    );
    const parts = [
      await varOf('multivariate', 'SB1', 'fx'),
      await varOf('multivariate', 'SB1', 'equity'),
      await varOf('univariate', 'SB1', 'rates'),
    ];
    expect(await one(`SELECT worst_loss, var FROM risk.watch_list WHERE bank = 'SB1'`)).toEqual({
      worst_loss: max,
      var: expect.closeTo(parts[0] + parts[1] + parts[2], 6),
    });
    expect(
      (await one(`SELECT message FROM risk.capital_notes WHERE code = 'own_funds_missing'`))
        .message,
    ).toContain('FB3');
  });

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
    await run(folderOf(files), '--config', settingsFile(settings));
    const near = (value) => expect.closeTo(value, 6);
    expect(await loss('dpg_rates_up_steeper', 'SB1', 'rates', 'TWD')).toEqual(
      near(ladderLoss((years) => Math.max(10, 10 * years - 10))),
    );
    expect(await loss('dpg_equity_down', 'SB1', 'equity', 'TW')).toEqual(near(240_000));
    expect(await loss('dpg_fx_down', 'FB3', 'fx', 'ALL')).toEqual(near(7000 - 1400));
    expect(
      await db.query(
        `SELECT DISTINCT factor, move FROM risk.scenario_moves WHERE scenario = 'basel_parallel_up' ORDER BY 1`,
      ),
    ).toEqual([
      { factor: 'TWD', move: 40 },
      { factor: 'USD', move: 70 },
    ]);
    expect(await loss('history_spring', 'CB2', 'equity', 'US')).toEqual(
      near(50_000 * (1 - america[months.indexOf('2019-05')] / america[months.indexOf('2019-03')])),
    );
    expect(await one('SELECT min(var / unstressed_var) FROM risk.var_under_stress')).toEqual({
      min: near(5),
    });
    expect(
      (await db.query('SELECT target_loss FROM risk.reverse_stress ORDER BY bank')).map(
        (row) => row.target_loss,
      ),
    ).toEqual([12_345, 4.5e6, 2 * (await varOf('challenger', 'FB3', 'ALL', 20)), 50_000].map(near));
    // Nets of −220, 140 and 590, after 980 is matched within bands.
    expect(await ladderCharge()).toEqual(near(0.5 * 980 + 0.2 * 140 + 0.7 * 80 + 510));
    expect(
      await one(
        `SELECT DISTINCT rate FROM risk.capital_working WHERE step = 'within_zone' AND part = '3'`,
      ),
    ).toEqual({ rate: 0.25 });
    expect(await charge('simplified', 'SB1', 'ALL')).toEqual(
      near(2 * 52_000 + 3 * 40_000 + 4 * 1084 * (1 + dollar)),
    );
    expect(await charge('internal', 'SB1', 'fx')).toEqual(
      near(5 * (await varOf('challenger', 'SB1', 'fx'))),
    );
    expect(
      await db.query(
        'SELECT var_flagged OR worst_loss_flagged AS others, charge_flagged FROM risk.watch_list WHERE own_funds > 0',
      ),
    ).toEqual(new Array(2).fill({ others: false, charge_flagged: true }));
  });
});

describe('equities alone, month after month', () => {
  beforeAll(async () => {
    db = await testDatabase();
    for (const month of ['2023-05', '2023-06'])
      await run(folderOf(equityMonth(month)), '--config', settingsFile('historyMonths: 60'));
  });

  test("the worst spells are sought in all the history, for the system and on each bank's own book", async () => {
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
      expect(
        await one(
          `SELECT loss, to_char(last_month, 'YYYY-MM') AS last FROM risk.scenario_losses WHERE as_of = '2023-06-30' AND (scenario, bank, risk_class) = ($1, $2, 'ALL')`,
          scenario,
          bank,
        ),
      ).toEqual({ loss: expect.closeTo(worst, 6), last: months[losses.indexOf(worst) + length] });
    }
  });

  test("the internal-model charge averages the published months' VaRs", async () => {
    const { avg } = await one(
      `SELECT avg(var) FROM risk.var WHERE bank = 'CB2' AND method = 'multivariate' AND horizon_days = 10 AND factor = 'ALL'`,
    );
    const step = await one(
      `SELECT part, base, rate FROM risk.capital_working WHERE as_of = '2023-06-30' AND bank = 'CB2' AND step = 'mean_var'`,
    );
    const { hits } = await one(
      `SELECT sum(exceedances)::int AS hits FROM risk.backtests WHERE as_of = '2023-06-30'`,
    );
    const { multiplier } = trafficLight(hits, 40, 0.05);
    expect(step).toEqual({ part: '2', base: expect.closeTo(avg, 6), rate: multiplier });
  });

  test('a series that starts after a spell moves as expected, if enough of the risk is covered', async () => {
    const late = folderOf({
      'index.csv': files['index.csv'].replace(/^(201[45]-\d\d,[\d.]+),.*$/gm, '$1,'),
    });
    const august = () =>
      one(
        `SELECT applied, remark FROM risk.scenarios_history WHERE scenario = 'history_august_2015' ORDER BY run_id DESC`,
      );
    await run(late, '--trial', '--config', settingsFile('historyMonths: 60'));
    expect(await august()).toEqual({ applied: true, remark: expect.stringContaining('equity/US') });
    await run(
      late,
      '--trial',
      '--config',
      settingsFile('historyMonths: 60\nscenarios: { leastCoverage: 1 }'),
    );
    expect((await august()).applied).toBe(false);
  });

  test('a scenario that moves a market with no history is refused, with its place', async () => {
    const folder = folderOf({
      ...equityMonth(),
      's.csv': 'scenario,risk_class,factor,move\nx,equity,SG,-5%\n',
    });
    for (const { code, stderr } of [
      await db.tailwatch(['check', folder]),
      await db.tailwatch(['run', folder, '--trial']),
    ]) {
      expect(code).toBe(2);
      expect(stderr).toMatch(/s\.csv, C2: scenario "x" moves SG, an unknown factor/);
    }
  });

  test('in a stored file it is left out with a warning, and a proxied market moves with its proxy', async () => {
    const own = await testDatabase();
    const scenarios = 'scenario,risk_class,factor,move\nx,equity,KR,-5%\ny,equity,TW,-30%\n';
    await own.tailwatch(['ingest', folderOf({ 's.csv': scenarios })]);
    const files = { ...equityMonth(), 'equity-exposure.csv': 'month,bank,SG\n202306,SB1,1000\n' };
    const config = settingsFile('equity: { proxies: { SG: TW } }');
    const { stdout } = await own.tailwatch(['run', folderOf(files), '--config', config]);
    expect(
      await own.query(`SELECT scenario, applied, round(loss) AS loss FROM risk.scenarios
        LEFT JOIN (SELECT scenario, loss FROM risk.scenario_losses WHERE (bank, factor) = ('SB1', 'SG')) l
        USING (scenario) WHERE family = 'user' ORDER BY 1`),
    ).toEqual([
      { scenario: 'x', applied: false, loss: null },
      { scenario: 'y', applied: true, loss: 300 },
    ]);
    const page = readFileSync(/^Report: (.*)$/m.exec(stdout)[1], 'utf8');
    expect(page).toMatch(/Scenario (&quot;|&#34;|")x.{1,6}\. Not applied: it moves KR/);
  });
});
