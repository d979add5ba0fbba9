import { readOnlyQuery } from '../../src/db/read-only-query';
import { testDatabase } from '../support/database';

let db;
beforeAll(async () => (db = await testDatabase()));

test.each([
  ['DELETE FROM store.runs', /read-only|permission denied/],
  ['CREATE TABLE risk.mine ()', /read-only/],
  ['COMMIT; DROP VIEW risk.var', /multiple commands/],
  ['SELECT * FROM store.files', /permission denied/],
  ['SELECT nothing FROM risk.var', /column "nothing" does not exist \(at character 8\)/],
])('%s is refused', async (query, reason) => {
  await expect(readOnlyQuery(db, query)).rejects.toThrow(reason);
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
