import { trafficLight } from '../../../src/engine/scoring/traffic-light';
import { verdictOn } from '../../../src/measures/backtests/backtest-result';
import { testDatabase } from '../../support/database';

let db;
beforeAll(async () => (db = await testDatabase()));

test("SQL gives Basel's zones, and agrees with the engine on other samples", async () => {
  const zones = async (periods, tail) =>
    (
      await db.query(
        'SELECT store.traffic_light(k, $1, $2) AS zone FROM generate_series(0, 15) k ORDER BY k',
        [periods, tail],
      )
    ).map(({ zone }) => zone);
  expect(await zones(250, 0.01)).toEqual([
    ...Array(5).fill('green'),
    ...Array(5).fill('yellow'),
    ...Array(6).fill('red'),
  ]);
  expect(await zones(36, 0.05)).toEqual(
    Array.from({ length: 16 }, (_, k) => trafficLight(k, 36, 0.05).zone),
  );
});

test('SQL and the stages find the same fault in a count', async () => {
  const counts = [
    [1, 1],
    [3, 11],
    [0, 12],
    [1, 12],
    [0, 298],
    [0, 299],
    [2, 60],
  ];
  for (const [exceedances, periods] of counts) {
    const [{ fault }] = await db.query('SELECT store.fault_of($1, $2, 0.01) AS fault', [
      exceedances,
      periods,
    ]);
    expect(fault).toBe(
      verdictOn({ exceedances, periods, horizon_days: 20, tail_probability: 0.01 }).fault,
    );
  }
});

test("the department's published record across the classes is of their sum, and has no verdict before 12 months", async () => {
  // Each month FX alone is past its VaR of 3. The sum of 7 is passed only in the first.
  await db.query(
    `WITH months AS (SELECT n, to_char(date '2021-12-01' + n * interval '1 month', 'YYYY-MM') AS month FROM generate_series(1, 12) n),
     runs AS (
       INSERT INTO store.runs (id, kind, state, is_current, month, as_of, made_up, settings, method_version, identity, latest_load)
       SELECT n, 'official', 'published', true, month, store.month_end(month), true, '{}', '', '', 1 FROM months),
     results AS (INSERT INTO store.results (id, fingerprint, output) SELECT n, '', 'null' FROM months),
     tasks AS (
       INSERT INTO store.tasks (run_id, position, stage_id, stage, subject, needs, state, forced, result_id)
       SELECT n, 0, '', 'outcomes', 'ALL', '{}', 'done', false, n FROM months)
     INSERT INTO store.outcomes (result_id, ordinal, risk_class, method, var, loss, exceeded, bank, factor, confidence, horizon_days, exposure)
     SELECT n, ordinal, risk_class, method, var, loss, loss > var, 'SB1', 'ALL', 0.99, 20, 0 FROM months, LATERAL (VALUES
       (1, 'fx', 'univariate', 3, 4), (2, 'equity', 'univariate', 4, CASE n WHEN 1 THEN 4 ELSE 0 END),
       (3, 'ALL', 'challenger', 9, CASE n WHEN 1 THEN 8 ELSE 4 END)) t (ordinal, risk_class, method, var, loss)`,
  );
  for (const view of ['backtest_results', 'backtest_results_history']) {
    const rows = await db.query(
      `SELECT periods, exceedances, passed, fault FROM risk.${view}
       WHERE kind = 'published' AND method = 'univariate' AND risk_class = 'ALL' AND run_id IN (1, 11, 12) ORDER BY 1`,
    );
    expect(rows.map(Object.values)).toEqual([
      [1, 1, null, null],
      [11, 1, null, null],
      [12, 1, false, 'too_low'],
    ]);
  }
});
