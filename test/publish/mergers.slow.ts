import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { department } from '../support/department';
import { tableIn, textOf } from '../support/report-pages';
import { equityMonth, exposures } from '../support/small-month';

/** Without its label as made up, since a run is compared only with a month that is labelled alike. */
const example = (name) =>
  readFileSync(join(__dirname, '../../examples', name), 'utf8').replace(/^.*\n/, '');

// Made-up months. CB2 merges into SB1 after May. Its past loan balances are still in June's file, and each of the two
// leaves an exposure blank once: CB2 in May, and SB1 in June.
let page, office;
beforeAll(async () => {
  office = await department('run', { operations: { approval: 'never' } });
  const deliver = (month, banks, more) =>
    office.deliver({
      'index.csv': equityMonth(month)['index.csv'],
      'equity.csv': exposures(month, ['TW', 'US'], banks),
      ...more,
    });
  await deliver('2023-04', [
    ['SB1', 650_000, 0],
    ['CB2', 330_000, 0],
    ['FB3', 450_000, 0],
  ]);
  await deliver(
    '2023-05',
    [
      ['SB1', 700_000, 0],
      ['CB2', 300_000, ''],
      ['FB3', 500_000, 0],
    ],
    { 'banks.csv': 'bank,last_month,successor\nSB1,,\nCB2,2023-05,SB1\nFB3,,\n' },
  );
  await deliver(
    '2023-06',
    [
      ['SB1', 1_000_000, ''],
      ['FB3', 500_000, 0],
    ],
    {
      'loans.csv': example('loan-balances.csv').replace(/^202306,CB2,.*\n/m, ''),
      'rates.csv': example('reference-rates.csv'),
    },
  );
  page = (file) => office.page('2023-06', 3, file);
});

test("a merged bank's VaR counts in its successor's last month, even while its past loans are measured", () => {
  expect(tableIn(page(), 'Banks by Sharpe-VaR').map(([bank]) => bank)).toContain('CB2');
  const [, merged, other] = tableIn(page(), 'Banks by VaR');
  expect([merged[0], other[0]]).toEqual(['SB1', 'FB3']);
  // Neither has changed its position, so both have moved by the same share.
  expect(merged[2]).toBe(other[2]);
});

test("a bank's new warning is not folded away because a bank that it took over had the like", () => {
  const [fresh] = /New warnings[^]*?(?=The same as|Trend and totals)/.exec(
    textOf(page('banks/SB1.en.html')),
  );
  expect(fresh).toContain('exposures were left blank');
});

test("a successor's page names the bank that it took over, and keeps its outcomes", async () => {
  expect(textOf(page('banks/SB1.en.html'))).toContain('This bank succeeds CB2 (to May 2023).');
  expect(page('banks/FB3.en.html')).not.toContain('CB2');
  const { 'index.csv': prices } = equityMonth();
  const [may, june] = prices
    .trim()
    .split('\n')
    .slice(-2)
    .map((row) => row.split(',')[1]);
  const own = `factor = 'TW' AND method = 'univariate'`;
  const [{ sum }] = await office.query(
    `SELECT sum(var) FROM risk.var WHERE run_id = 2 AND ${own} AND horizon_days = 20 AND bank IN ('SB1', 'CB2')`,
  );
  expect(
    await office.query(
      `SELECT bank, exposure, var, loss FROM risk.outcomes WHERE run_id = 3 AND ${own} AND bank IN ('SB1', 'CB2')`,
    ),
  ).toEqual([
    {
      bank: 'SB1',
      exposure: 1_000_000,
      var: expect.closeTo(sum, 6),
      loss: expect.closeTo(1_000_000 * (1 - june / may), 4),
    },
  ]);
});

test("a renamed bank's record goes on under its new code", async () => {
  await office.deliver({
    'index.csv': equityMonth('2023-07')['index.csv'],
    'equity.csv': exposures(
      '2023-07',
      ['TW', 'US'],
      [
        ['SB1', 1_100_000, 0],
        ['NB9', 520_000, 0],
      ],
    ),
    'banks.csv':
      'bank,first_month,last_month,successor\nSB1,,,\nCB2,,2023-05,SB1\nFB3,,2023-06,NB9\nNB9,2023-07,,\n',
  });
  for (const twin of ['', '_history']) {
    const records =
      await office.query(`SELECT DISTINCT bank, periods FROM risk.backtest_results${twin}
      WHERE run_id = 4 AND kind = 'published' AND factor IN ('TW', 'ALL') ORDER BY 1`);
    expect(records).toEqual(['ALL', 'NB9', 'SB1'].map((bank) => ({ bank, periods: 3 })));
  }
  expect(textOf(office.page('2023-07', 4, 'banks/NB9.zh.html'))).toContain('本銀行承受 FB3');
});
