import { existsSync } from 'node:fs';
import { readOnlyQuery } from '../../src/db/read-only-query';
import { testDatabase } from '../support/database';

let db;
beforeAll(async () => (db = await testDatabase()));

test.each([
  ['DELETE FROM store.runs', /permission denied/],
  ['CREATE TABLE risk.mine ()', /one read-only statement/],
  ['COMMIT; DROP VIEW risk.var', /one read-only statement/],
  ['RESET ROLE', /one read-only statement/],
  ["SELECT pg_read_file('PG_VERSION')", /permission denied/],
  ...['role', 'session_authorization'].map((name) => [
    `SELECT set_config('${name}', session_user, true), query_to_xml('TABLE store.files', true, true, '')`,
    /cannot set parameter/,
  ]),
  [`SELECT set_config('role', NULL, true)`, /cannot set parameter/],
  ['SELECT * FROM store.files', /permission denied/],
  ['SELECT nothing FROM risk.var', /column "nothing" does not exist \(at character 8\)/],
])('%s is refused', async (query, reason) => {
  await expect(readOnlyQuery(db, query)).rejects.toThrow(reason);
});

test('a statement can neither write a file nor leave anything stored', async () => {
  const file = `/tmp/${db.application.split(' ')[1]}`;
  const copy = `COPY (SELECT 1) TO '${file}'`;
  for (const query of [copy, `DO $$ BEGIN RESET ROLE; ${copy}; END $$`])
    await expect(readOnlyQuery(db, query)).rejects.toThrow('refused');
  expect(existsSync(file)).toBe(false);
  // Postgres 15 allows this one in a read-only transaction.
  await readOnlyQuery(db, 'SELECT lo_create(0)').catch(() => undefined);
  expect(await db.query('SELECT FROM pg_largeobject_metadata')).toEqual([]);
});

test.each([
  `SELECT NULL AS a, '' AS b, 'x, "y" \\ (z)' AS c, E'億\\n元' AS d, ARRAY['a b', NULL] AS e,
     '{"k": "\\""}'::json AS f, true AS g, 0.1::float8 / 3 AS h, timestamptz '2023-06-30 12:00+08' AS i,
     ROW(1, 'a b') AS j, '\\x00ff'::bytea AS k, NULL AS l;`,
  'SELECT NULL AS only_null',
  `SELECT table_name FROM information_schema.views WHERE table_schema = 'risk' ORDER BY 1`,
  'SHOW DateStyle',
  'EXPLAIN SELECT 1',
])('the rows are those that Postgres gives directly: %s', async (query) => {
  const { columns, rows } = await readOnlyQuery(db, query);
  const named = rows.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]])));
  expect(named).toEqual(await db.query(query));
});

test("rather than run with the owner's rights it fails, and says what mends it", async () => {
  const restored = await testDatabase();
  await restored.query('ALTER FUNCTION store.as_analyst OWNER TO CURRENT_USER');
  await expect(readOnlyQuery(restored, 'SELECT 1')).rejects.toThrow('tailwatch db migrate');
  await restored.tailwatch(['db', 'migrate']);
  expect((await readOnlyQuery(restored, 'SELECT current_user = session_user')).rows).toEqual([
    [false],
  ]);
});

test('dates stay dates, counts are numbers, and text is never a formula', async () => {
  const query = `SELECT date '2023-06-30' AS d, count(*) AS n, -1.5 AS x, '=1+1' AS t, NULL AS z FROM var`;
  const printed = async (format) =>
    (await db.tailwatch(['sql', query, '--format', format], { TZ: 'Asia/Taipei' })).stdout;
  expect(await printed('csv')).toBe("d,n,x,t,z\n2023-06-30,0,-1.5,'=1+1,\n");
  expect(JSON.parse(await printed('json'))).toEqual([
    { d: '2023-06-30', n: 0, x: -1.5, t: '=1+1', z: null },
  ]);
});
