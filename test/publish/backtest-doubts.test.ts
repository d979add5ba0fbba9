import { RESULT_TABLES } from '../../src/db/schema';
import { warnings } from '../../src/measures/briefing/report/warnings';

import { LARGE_UNIT } from '../../src/vocabulary/money';
import { univariateToMultivariate } from '../../src/measures/var/report/var-anatomy';
import { measures } from '../../src/measures/briefing/report/measures';
import { shown, tablesOf, textOf } from '../support/report-pages';

const figure = (method, factor, amount) => ({
  risk_class: 'equity',
  horizon_days: 10,
  exposure: 1e8,
  method,
  factor,
  var: amount * 1e5,
});
const figures = [
  figure('univariate', 'ALL', 135),
  figure('multivariate', 'TW', 90),
  figure('multivariate', 'US', 3),
  figure('multivariate', 'ALL', 92),
];
const run = {
  month: '2023-06',
  complete: true,
  lead: 'univariate',
  register: [],
  classes: ['equity'],
  tasks: [{ stage: 'total', subject: 'equity/ALL', state: 'done' }],
  settings: { confidence: 0.99 },
};
const NONE = Object.fromEntries(Object.keys(RESULT_TABLES).map((view) => [view, []]));
const resultsOf = (bank, rows = {}) => ({
  run,
  bank,
  unit: LARGE_UNIT,
  rows: { ...NONE, var: figures, headline_figures: [{ risk_class: 'ALL', var: 135e5 }], ...rows },
});
const systemWith = (rows) =>
  textOf(shown(warnings({ ...resultsOf('ALL'), banks: [resultsOf('SB1', rows)] })).en)
    .replace('Warnings', '')
    .trim();

test('"Every model passed" is said only when no book and no portfolio is outside the green zone', () => {
  const books = (...verdicts) => ({
    backtest_results: verdicts.map((passed) => ({ kind: 'book', passed })),
  });
  expect(systemWith(books(true))).toMatch(/^Every model passed/);
  expect(systemWith(books(true, false))).toBe(
    'A trading-book method is outside the green zone for SB1.',
  );
  const backtest_results = [
    { risk_class: 'equity', method: 'multivariate', kind: 'portfolio', passed: false },
  ];
  expect(systemWith({ backtest_results })).toBe('1 bank has a backtest outside the green zone.');
  expect(shown(warnings(resultsOf('SB1', { backtest_results }))).en).toContain(
    '(Multivariate: Equity)',
  );
});

test('a warning that last month had too is folded away, and a new one stands open', () => {
  const failed = (factor) => ({ kind: 'market', risk_class: 'rates', factor, passed: false });
  const flag = (as_of, month) => ({
    code: 'banks_do_not_add_up',
    severity: 'warning',
    as_of,
    month,
  });
  const { en } = shown(
    warnings({
      ...resultsOf('ALL', {
        backtest_results: ['USD', 'JPY'].map(failed),
        data_quality: [flag('2023-06-30', '2023-06-30')],
      }),
      before: {
        backtest_results: ['USD', 'EUR'].map(failed),
        data_quality: [flag('2023-05-31', '2023-05-31')],
      },
    }),
  );
  const [open, folded] = en.split('<details>').map(textOf);
  expect(open).toMatch(/New warnings\s+1 model in use fails its backtest: JPY rates\.\s+$/);
  expect(folded).toMatch(/The same as last month \(2\).*USD rates.*do not add up/);
});

test("a measure's light is its worst class's, with the count behind it", () => {
  const pooled = { kind: 'class', method: 'univariate', periods: 40, tail_probability: 0.05 };
  const backtest_results = [
    { ...pooled, risk_class: 'fx', exceedances: 1, zone: 'green' },
    { ...pooled, risk_class: 'equity', exceedances: 7, zone: 'yellow' },
  ];
  expect(textOf(shown(measures(resultsOf('ALL', { backtest_results }))).en)).toContain(
    'Yellow Exceeded in 7 of 40 months tested, against 2.0 expected (Equity)',
  );
});

test('the change of distribution is shown apart from the gain by correlation', () => {
  const [{ rows }] = tablesOf(shown(univariateToMultivariate(resultsOf('ALL'), 'equity')).en);
  expect(rows.slice(1).map(([, amount]) => amount)).toEqual(['13,500', '−4,200', '−100', '9,200']);
});
