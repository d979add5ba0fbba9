import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LARGE_UNIT, money } from '../../src/vocabulary/money';
import { testDatabase } from '../support/database';
import { normals, seriesOf } from '../support/made-up-book';
import { tableIn, textOf } from '../support/report-pages';
import { folderOf, settingsFile, smallMonth } from '../support/small-month';

test('the daily model leads the console and both reports, and they split its VaR alone', async () => {
  const { days, values } = seriesOf('price', 'TW', 100, normals('TW', 400, 0.01));
  const closes = ['date,TW', ...days.map((day, t) => `${day},${values[t]}`)].join('\n');
  const db = await testDatabase();
  const { code, stdout } = await db.tailwatch([
    'run',
    folderOf({ ...smallMonth(), 'closes.csv': closes }),
    '--config',
    settingsFile('headline: daily\nrates: { draws: 1000, robust: false }\n'),
  ]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/Exposure +Daily +of exposure +Univariate/);

  const [{ total }] = await db.query(
    `SELECT var AS total FROM risk.var
     WHERE method = 'daily' AND risk_class = 'ALL' AND bank = 'ALL' AND horizon_days = 10`,
  );
  const [en, zh] = ['en', 'zh'].map((language) =>
    readFileSync(join(db.home, `reports/2023-06/run-1/report.${language}.html`), 'utf8'),
  );
  expect(textOf(en)).toContain(
    `There is a 1% chance that the banking system loses more than ${money(total, LARGE_UNIT).en}`,
  );
  expect(textOf(zh)).toContain('日資料模型 主要數字');
  expect(textOf(en)).toContain('USD (FX) has no daily history');
  expect(tableIn(en, 'Equity: VaR')[0][2]).toMatch(/^Daily model/);
  // A heading and the three classes.
  expect(tableIn(en, 'By risk class')).toHaveLength(4);
});
