import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileAt, runInMemory, theRow } from '../support/memory-run';
import { numberOf } from '../support/report-pages';
import { describeWithSharedData, sharedData } from '../support/shared-data';

const page = readFileSync(join(__dirname, '../../docs/validation.md'), 'utf8');
const METHODS = { VaR: 'univariate', Stress: 'stress', Multivariate: 'multivariate' };

/** The first table under a heading, without the line beneath its headings. */
function tableUnder(heading) {
  const [lines] = /(^\|.*\n)+/m.exec(page.slice(page.indexOf(`\n### ${heading}\n`)));
  return lines
    .trim()
    .split('\n')
    .toSpliced(1, 1)
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

describeWithSharedData("the figures that stand beside the central bank's", () => {
  let usual, other;

  beforeAll(async () => {
    const files = ['FXM', 'StockM', 'IRM', 'IRD'].map((name) =>
      fileAt(sharedData('workbooks', `${name}2023Q2.xlsx`)),
    );
    const laplace = { correlation: { distribution: 'mvlaplace' } };
    const settings = { fx: laplace, equity: laplace, rates: { position: 'gross' } };
    usual = await runInMemory(files);
    other = await runInMemory(files, { settings });
  });

  test.each([
    ['Equity', 'equity'],
    ['FX', 'fx'],
    ['Interest rates', 'rates'],
  ])('%s: they are those of a run', (heading, risk_class) => {
    const [headings, ...rows] = tableUnder(heading);
    expect(rows.length).toBeGreaterThan(8);
    for (const [name, ...cells] of rows) {
      const factor = name === 'Total' ? 'ALL' : name;
      cells.forEach((cell, i) => {
        const [figure, source] = headings[i + 1].split(', ');
        if (source === 'paper') return;
        const row = theRow((source === 'here' ? usual : other).rows.var, {
          risk_class,
          factor,
          bank: 'ALL',
          method: METHODS[figure],
          horizon_days: 10,
        });
        const value =
          factor === 'ALL' || risk_class === 'rates'
            ? row.var / 1e5
            : (100 * row.var) / row.exposure;
        expect([name, figure, source, numberOf(cell)]).toEqual([
          name,
          figure,
          source,
          expect.closeTo(value, 2),
        ]);
      });
    }
  });
});
