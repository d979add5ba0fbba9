import { readFileSync } from 'node:fs';
import { department } from '../support/department';
import { about } from '../support/plain-month';
import { describeWithSharedData, sharedData } from '../support/shared-data';
import { equityMonth, folderOf } from '../support/small-month';

const SYSTEM_VAR = `SELECT risk_class || '/' || factor AS name, var FROM risk.var
  WHERE bank = 'ALL' AND factor <> 'ALL' AND method = 'univariate' AND horizon_days = 10`;
const MONTH_ENDS = `SELECT name, array_agg(price ORDER BY month) AS prices FROM (
  SELECT 'fx/' || factor AS name, month, price FROM risk.fx_prices
  UNION ALL SELECT 'equity/' || factor, month, price FROM risk.equity_prices) t GROUP BY name`;

describeWithSharedData('June 2023 from the returns and the daily files alone', () => {
  test("has the workbooks' FX and equity VaRs wherever the month-ends agree", async () => {
    const returns = ['fx', 'equity'].map((name) => {
      const [headings, ...rows] = readFileSync(sharedData(`exposure_${name}_2023-06.csv`), 'utf8')
        .trim()
        .split('\n');
      return [
        `${name}-exposures.csv`,
        [`month,${headings}`, ...rows.map((row) => `2023-06,${row}`)].join('\n'),
      ];
    });
    const figuresFrom = async (...paths) => {
      const office = await department('run');
      expect(await office.tailwatch('run', ...paths)).toMatchObject({ code: 0 });
      const [vars, prices] = [await office.query(SYSTEM_VAR), await office.query(MONTH_ENDS)];
      return new Map(
        vars.map((row) => [row.name, { ...row, ...prices.find(({ name }) => name === row.name) }]),
      );
    };
    const typed = await figuresFrom(
      ...['FXM', 'StockM'].map((name) => sharedData('workbooks', `${name}2023Q2.xlsx`)),
    );
    const downloaded = await figuresFrom(
      folderOf(Object.fromEntries(returns)),
      sharedData('daily/fx.csv'),
      sharedData('daily/equity.csv'),
    );
    const alike = [...typed.values()].filter(({ name, prices }) =>
      prices.every(
        (price, t) =>
          Math.abs(price / downloaded.get(name).prices.at(t - prices.length) - 1) < 1e-9,
      ),
    );
    expect([downloaded.size, alike.length]).toEqual([17, 14]);
    for (const { name, var: amount } of alike)
      expect([name, downloaded.get(name).var]).toEqual([name, about(amount)]);
  });
});

test('a file that Postgres could not store blocks no other in the inbox', async () => {
  const office = await department('the inbox');
  const cut = `${'x'.repeat(499)}😀`;
  await office.deliver({
    'a.csv': `scenario,risk_class,factor,move\n${cut},equity,TW,-10\n\0\n`,
    ...equityMonth(),
  });
  expect(await office.runs()).toEqual(['2023-06 published*']);
});

test('a fault in a series is refused only if somebody holds it, by the stored returns', async () => {
  const office = await department('run');
  const { 'index.csv': index } = equityMonth();
  await office.deliver({ 'index.csv': index, 'returns.csv': 'month,bank,TW\n2023-06,SB1,1000' });
  const spoilt = (column) => ({
    'index.csv': index.replace(/^2020-05,.*/m, (row) => row.split(',').with(column, 'oops').join()),
  });
  expect(await office.deliver(spoilt(1))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('B78'),
  });
  expect(await office.deliver(spoilt(2))).toMatchObject({ code: 0 });
  expect(await office.flags('series_fault')).toEqual([expect.stringMatching(/US.*C78/)]);
});

test('the same download is read afresh when its rule in sources changes, and each run verifies', async () => {
  const rule = (series) => ({
    sources: [{ heading: 'My index', series }],
    operations: { approval: 'never' },
  });
  const office = await department('run', rule('US'));
  const files = equityMonth();
  const mine = {
    'mine.csv': files['index.csv']
      .replace(/^([^,]*),[^,]*/gm, '$1')
      .replace('equity_US', 'My index'),
  };
  const markets = async () =>
    (await office.query('SELECT DISTINCT factor FROM risk.equity_prices ORDER BY 1')).map(
      ({ factor }) => factor,
    );
  await office.deliver({
    ...mine,
    'tw.csv': files['index.csv'].replace(/,[^,\n]*$/gm, ''),
    'returns.csv': 'month,bank,TW\n2023-06,SB1,1000',
  });
  expect(await markets()).toEqual(['TW', 'US']);
  office.configure(rule('JP'));
  await office.deliver(mine);
  expect(await markets()).toEqual(['JP', 'TW']);
  for (const run of ['1', '2'])
    expect(await office.tailwatch('verify', run)).toMatchObject({ code: 0 });
});
