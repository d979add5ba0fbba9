import { testDatabase } from '../../support/database';
import { equityMonth, exposures, folderOf } from '../../support/small-month';

test('a run stores what differs from the last file and the month before', async () => {
  const db = await testDatabase();
  expect((await db.tailwatch(['ingest', folderOf(equityMonth('2023-05'))])).code).toBe(0);
  const june = {
    'index.csv': equityMonth()['index.csv'].replace(/^2020-01,/m, '2020-01,9'),
    'exposure.csv': exposures(
      '2023-06',
      ['TW', 'US'],
      [
        ['sum', 9e8, 50_000],
        ['SB1', 8e8, 0],
        ['CB2', 100_000, 50_000],
      ],
    ),
  };
  expect((await db.tailwatch(['run', folderOf(june)])).code).toBe(0);
  const flags = await db.query(
    `SELECT concat_ws(' ', risk_class, code, bank, factor, month) AS flag
     FROM risk.data_quality WHERE severity = 'warning' ORDER BY code`,
  );
  expect(flags.map(({ flag }) => flag)).toEqual([
    'equity banks_do_not_add_up ALL 2023-06-30',
    'equity exposure_scale SB1 TW 2023-06-30',
    'equity restated_history TW 2020-01-31',
    'equity suspect_jump TW 2020-01-31',
  ]);
});
