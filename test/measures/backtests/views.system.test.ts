import { trafficLight } from '../../../src/engine/scoring/traffic-light';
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

test("a class's result adds up the tests of the markets that each bank holds", async () => {
  await db.query(
    `INSERT INTO store.runs (id, kind, state, is_current, month, as_of, made_up, settings, method_version, identity, latest_load)
     VALUES (1, 'official', 'published', true, '2023-06', '2023-06-30', true, '{}', '', '', 1);`,
  );
  await db.query(`INSERT INTO store.results (id, fingerprint, output) VALUES (1, '', 'null')`);
  await db.query(
    `INSERT INTO store.tasks (run_id, position, stage_id, stage, subject, needs, state, forced, result_id)
     VALUES (1, 0, '', '', 'ALL', '{}', 'done', false, 1)`,
  );
  await db.query(
    `INSERT INTO store.backtest_results (ordinal, factor, exceedances, result_id, kind, risk_class, method, confidence, tail_probability, horizon_days, periods, zone, passed)
     SELECT *, 1, 'market', 'equity', 'univariate', 0.95, 0.05, 20, 20, 'green', true FROM (VALUES (1, 'TW', 6), (2, 'US', 1)) tests`,
  );
  await db.query(
    `INSERT INTO store.var_figures (ordinal, bank, factor, exposure, result_id, risk_class, method, confidence, horizon_days, var)
     SELECT *, 1, 'equity', 'univariate', 0.99, 10, 1
     FROM (VALUES (1, 'SB1', 'TW', 5), (2, 'SB1', 'US', -5), (3, 'CB2', 'TW', 0), (4, 'CB2', 'US', 5)) held`,
  );
  const rows = await db.query(
    `SELECT bank, exceedances, periods, zone, passed FROM risk.backtest_results WHERE kind = 'class' ORDER BY 1`,
  );
  // Seven in 40 at 5% has a cumulative probability of 99.9%.
  expect(rows.map(Object.values)).toEqual([
    ['CB2', 1, 20, 'green', true],
    ['SB1', 7, 40, 'yellow', false],
  ]);
});
