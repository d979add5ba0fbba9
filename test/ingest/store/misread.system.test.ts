import { storeFiles } from '../../../src/ingest/store/store-files';
import { testDatabase } from '../../support/database';
import { csvFile } from '../../support/memory-run';

const file = csvFile('月份,銀行,多空,USD,JPY', '11206,SB4,多,5200,410', '11206,SB5,空,3100,260');

test.each([
  ['read rightly is already loaded', 'amount', 'already loaded'],
  ['misread is read again', 'abs(amount)', 'loaded'],
])('a file that release 0.2.0 %s', async (_, stored, outcome) => {
  const db = await testDatabase();
  const load = async () =>
    (await db.transaction((sql) => storeFiles(sql, [file], {}))).files[0].outcome;
  await load();
  await db.query('UPDATE store.files SET layout = NULL');
  await db.query(`UPDATE store.fx_exposures SET amount = ${stored}`);
  expect([await load(), await load()]).toEqual([outcome, 'already loaded']);
});
