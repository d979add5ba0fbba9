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
let page;
beforeAll(async () => {
  const office = await department('run', { operations: { approval: 'never' } });
  const deliver = (month, banks, more) =>
    office.deliver({
      'index.csv': equityMonth(month)['index.csv'],
      'equity.csv': exposures(month, ['TW', 'US'], banks),
      ...more,
    });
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
  page = (file) => office.page('2023-06', 2, file);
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
