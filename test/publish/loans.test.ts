import { join } from 'node:path';
import { reportContents } from '../../src/measures/report';
import { rowsByAudience } from '../../src/publish/reading/audience';
import { loans, ownLoans } from '../../src/measures/loans/report/loans';
import { fileAt, runInMemory, where } from '../support/memory-run';
import { numberOf, shown, tableIn, tablesOf, textOf } from '../support/report-pages';

let stored, system, bank;

beforeAll(async () => {
  const files = ['loan-balances', 'reference-rates'].map((name) =>
    fileAt(join(__dirname, `../../examples/${name}.csv`)),
  );
  stored = (await runInMemory(files)).rows;
  const rowsOf = rowsByAudience(stored, await reportContents());
  const resultsOf = (code) => ({
    run: { register: [], carried: [], queried: [] },
    bank: code,
    rows: rowsOf(code),
  });
  const codes = new Set(stored.loan_performance.map((row) => row.bank));
  system = shown(loans({ ...resultsOf('ALL'), banks: [...codes].map(resultsOf) }).body);
  bank = shown(ownLoans(resultsOf('FB3')).body);
});

test('Jensen and Treynor are shown on interest alone, and left out with a reason where β is noise', () => {
  for (const [page, title] of [
    [system, 'Banks by Sharpe-VaR'],
    [system, 'Rank by each measure'],
    [system, 'Means over the banks'],
    [bank, 'Return for risk'],
  ]) {
    const [total, interest] = where(tablesOf(page.en), { title }).map(({ rows }) =>
      rows[0].filter((heading) => /^(Jensen|Treynor)(?!-)/.test(heading)),
    );
    expect([title, total.length, interest.length]).toEqual([title, 0, 2]);
  }
  expect(textOf(system.en)).toContain('β cannot be told from zero at 8 of 8 banks');
  expect(textOf(system.zh)).toContain('8 家銀行中有 8 家');
  expect(textOf(bank.en)).toContain('left out where β is too uncertain');
});

test("the means are those of the banks' table, and stay off a bank's page", () => {
  const [, ...banks] = tableIn(system.en, 'Banks by Sharpe-VaR');
  const [, deltaNormal] = tableIn(system.en, 'Means over the banks');
  const sum = banks.reduce((total, row) => total + numberOf(row[2]), 0);
  expect(numberOf(deltaNormal[3])).toBeCloseTo(sum / 8, 2);
  expect(textOf(bank.en)).not.toMatch(/Means over|of 8 banks/);
  expect(tableIn(bank.zh, '常態性檢定與 β 值')).toHaveLength(3);
});
