import { migrate, migrationNames } from '../../src/db/migrate';
import { testDatabase } from '../support/database';

test('processes that migrate together apply each migration once', async () => {
  const db = await testDatabase('template0');
  const applied = await Promise.all([migrate(db), migrate(db), migrate(db)]);
  expect(applied.flat()).toEqual(migrationNames());
});

test('a lock left set by a crash does not stop the next migration', async () => {
  const db = await testDatabase('template0');
  await migrate(db, migrationNames().slice(0, 1));
  await db.query('UPDATE store.migrations_lock SET is_locked = 1');
  expect(await migrate(db)).toEqual(migrationNames().slice(1));
});

test("release 0.2.0's runs are given their kinds, and its monitors their order", async () => {
  const db = await testDatabase('template0');
  await migrate(db, migrationNames().slice(0, 18));
  await db.query(
    `INSERT INTO store.runs (id, state, trial, is_current, monitors_run_id, intake,
       month, as_of, made_up, settings, method_version, identity, latest_load)
     SELECT *, '2023-06', '2023-06-30', true, '{}', '', '', 1 FROM (VALUES
       (1, 'published', false, true, NULL, '{"signature": "abc"}'::json),
       (2, 'trial', true, false, NULL, NULL),
       (-1, 'trial', true, false, 1, NULL),
       (-2, 'trial', true, false, 1, NULL),
       (-3, 'failed', true, false, 1, NULL)) runs`,
  );
  await migrate(db);
  const runs = await db.query(
    'SELECT id, kind, state, monitor_number, signature FROM store.runs ORDER BY id DESC',
  );
  expect(runs.map(Object.values)).toEqual([
    [2, 'trial', 'trial', null, null],
    [1, 'official', 'published', null, 'abc'],
    [-1, 'monitor', 'finished', 1, null],
    [-2, 'monitor', 'finished', 2, null],
    [-3, 'monitor', 'failed', 3, null],
  ]);
  expect(await db.query('SELECT run_id, trial FROM risk.runs ORDER BY 1')).toEqual([
    { run_id: 1, trial: false },
    { run_id: 2, trial: true },
  ]);
  expect(await db.query('SELECT id FROM store.latest_monitors')).toEqual([{ id: -2 }]);
});

test('an earlier run is given its headline, but no total if one of its classes did not finish', async () => {
  const db = await testDatabase('template0');
  await migrate(db, migrationNames().slice(0, 18));
  await db.query(
    `INSERT INTO store.runs (id, state, trial, month, as_of, made_up, settings, method_version, identity, latest_load)
     SELECT *, true, '2023-06', '2023-06-30', true, '{"headline": "department", "confidence": 0.99}', '', '', 1
     FROM (VALUES (1, 'trial'), (2, 'failed')) runs`,
  );
  await db.query(
    `INSERT INTO store.results (id, fingerprint, output) VALUES (101, '', 'null'), (102, '', 'null')`,
  );
  await db.query(
    `INSERT INTO store.var_figures (result_id, risk_class, var, ordinal, bank, factor, method, confidence, horizon_days, exposure)
     SELECT *, 1, 'SB1', 'ALL', 'univariate', 0.99, 10, 0 FROM (VALUES (101, 'fx', 3), (102, 'equity', 4)) figures`,
  );
  await db.query(
    `INSERT INTO store.tasks (run_id, position, subject, state, result_id, stage_id, stage, needs, forced)
     SELECT *, 'totals', 'total', '{}', false FROM (VALUES
       (1, 0, 'fx/ALL', 'done', 101), (1, 1, 'equity/ALL', 'done', 102),
       (2, 0, 'fx/ALL', 'done', 101), (2, 1, 'equity/ALL', 'blocked', NULL)) tasks`,
  );
  await migrate(db);
  const rows = await db.query(
    'SELECT run_id, risk_class, var FROM risk.headline_figures_history ORDER BY 1, 3',
  );
  expect(rows.map(Object.values)).toEqual([
    [1, 'fx', 3],
    [1, 'equity', 4],
    [1, 'ALL', 7],
    [2, 'fx', 3],
  ]);
  expect(await db.query('SELECT FROM risk.tasks')).toHaveLength(4);
});

test('a database of a later release is refused', async () => {
  const db = await testDatabase();
  await db.query(`INSERT INTO store.migrations (name) VALUES ('999_later.sql')`);
  await expect(migrate(db)).rejects.toThrow('later release');
});

test('every view and column in schema risk has a comment', async () => {
  const db = await testDatabase();
  const columns = await db.query(
    `SELECT relname || '.' || attname AS name,
            obj_description(c.oid) IS NOT NULL AND col_description(c.oid, attnum) IS NOT NULL AS told
     FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0
     WHERE relnamespace = 'risk'::regnamespace`,
  );
  expect(columns).toContainEqual({ name: 'var.as_of', told: true });
  expect(columns.filter(({ told }) => !told)).toEqual([]);
});

test("the queue's tables follow their library, though no migration of ours is pending", async () => {
  const db = await testDatabase();
  await db.query('DROP SCHEMA graphile_worker CASCADE');
  await db.query(`CREATE SCHEMA graphile_worker`);
  await db.query(`COMMENT ON SCHEMA graphile_worker IS 'Migrated by graphile-worker 0.1.0'`);
  expect(await migrate(db)).toEqual([]);
  expect(await db.query('SELECT FROM graphile_worker.jobs')).toEqual([]);
});

test('the analyst role may read every view in risk, later ones too, and do nothing else', async () => {
  const db = await testDatabase('template0');
  await migrate(db);
  await db.query(`CALL store.declare_results('later', 'later', '', ARRAY[['n', 'int', '']])`);
  await db.query('CREATE VIEW risk.plain AS SELECT 1');
  const rights = await db.query(
    `SELECT DISTINCT relnamespace::regnamespace::text AS schema,
            has_table_privilege(store.analyst_role(), oid, 'SELECT') AS reads,
            has_table_privilege(store.analyst_role(), oid, 'INSERT, UPDATE, DELETE, TRUNCATE')
              OR has_schema_privilege(store.analyst_role(), relnamespace, 'CREATE') AS writes
     FROM pg_class WHERE relkind IN ('r', 'v')
       AND relnamespace::regnamespace::text IN ('risk', 'store', 'graphile_worker') ORDER BY 1`,
  );
  expect(rights).toEqual([
    { schema: 'graphile_worker', reads: false, writes: false },
    { schema: 'risk', reads: true, writes: false },
    { schema: 'store', reads: false, writes: false },
  ]);
});
