import { readOnlyQuery } from '../../src/db/read-only-query';
import { parseSettings } from '../../src/settings/load-settings';
import { testDatabase } from '../support/database';
import { codeBlocks, pages } from '../support/docs';
import { equityMonth, folderOf, settingsFile } from '../support/small-month';

const blocksIn = (language) =>
  pages.flatMap(({ name, text }) =>
    codeBlocks(text, language).map((code) => ({ page: name, start: code.split('\n')[0], code })),
  );

let db;

// Two months, the second with restated history and another model, and then corrected.
beforeAll(async () => {
  db = await testDatabase();
  const june = equityMonth('2023-06');
  june['index.csv'] = june['index.csv'].replace(/^(2022-01),[\d.]+/m, '$1,9000');
  const correction = { 'new.csv': june['equity-exposure.csv'].replace('800000', '850000') };
  const config = ['--config', settingsFile('equity: { model: { variance: sGARCH } }')];
  await db.tailwatch(['run', folderOf(equityMonth('2023-05'))]);
  await db.tailwatch(['run', folderOf(june), ...config]);
  await db.tailwatch(['run', folderOf(correction), ...config]);
});

test.each(blocksIn('sql'))('a query in $page finds rows: $start', async ({ code }) => {
  expect((await readOnlyQuery(db, code)).rows.length).toBeGreaterThan(0);
});

test.each(blocksIn('yaml'))('settings in $page are accepted: $start', ({ page, code }) => {
  expect(() => parseSettings(code, page)).not.toThrow();
});
