import { RESULT_TABLES } from '../../src/db/schema';
import { warnings } from '../../src/measures/briefing/report/warnings';
import { html } from '../../src/publish/page/html';
import { Figures } from '../../src/measures/var/report/figures';
import { univariateToMultivariate } from '../../src/measures/var/report/var-anatomy';
import { measures } from '../../src/measures/briefing/report/measures';
import { tablesOf, textOf } from '../support/report-pages';

const figure = (method, factor, amount) => ({
  risk_class: 'equity',
  horizon_days: 10,
  exposure: 1e8,
  method,
  factor,
  var: amount * 1e5,
});
const figures = new Figures(
  [
    figure('univariate', 'ALL', 135),
    figure('multivariate', 'TW', 90),
    figure('multivariate', 'US', 3),
    figure('multivariate', 'ALL', 92),
  ],
  new Map([['equity', ['univariate', 'multivariate']]]),
);
const run = {
  month: '2023-06',
  complete: true,
  lead: 'univariate',
  register: [],
  settings: { confidence: 0.99 },
};
const NONE = Object.fromEntries(
  [...Object.keys(RESULT_TABLES), 'outcome_record'].map((view) => [view, []]),
);
const resultsOf = (bank, rows = {}) => ({ run, bank, figures, rows: { ...NONE, ...rows } });
const systemWith = (rows) =>
  textOf(warnings({ ...resultsOf('ALL'), banks: [resultsOf('SB1', rows)] }).en)
    .replace('Warnings', '')
    .trim();

test('"Every model passed" is said only when no book and no portfolio is outside the green zone', () => {
  expect(systemWith({ book_backtests: [{ zone: 'green' }] })).toMatch(/^Every model passed/);
  expect(systemWith({ book_backtests: [{ zone: 'green' }, { zone: 'red' }] })).toBe(
    'A trading-book method is outside the green zone for SB1.',
  );
  const portfolio_backtests = [
    { risk_class: 'equity', method: 'multivariate', traffic_light: 'yellow' },
  ];
  expect(systemWith({ portfolio_backtests })).toBe('1 bank has a backtest outside the green zone.');
  expect(warnings(resultsOf('SB1', { portfolio_backtests })).en).toContain(
    '(Multivariate: Equity)',
  );
});

test('a warning that last month had too is folded away, and a new one stands open', () => {
  const failed = (factor) => ({ risk_class: 'rates', factor, passed: false });
  const flag = (as_of, month) => ({
    code: 'banks_do_not_add_up',
    severity: 'warning',
    as_of,
    month,
  });
  const { en } = warnings({
    ...resultsOf('ALL', {
      backtests: ['USD', 'JPY'].map(failed),
      data_quality: [flag('2023-06-30', '2023-06-30')],
    }),
    warningsBefore: {
      backtests: ['USD', 'EUR'].map(failed),
      data_quality: [flag('2023-05-31', '2023-05-31')],
    },
  });
  const [open, folded] = en.split('<details>').map(textOf);
  expect(open).toMatch(/New warnings\s+1 model in use fails its backtest: JPY rates\.\s+$/);
  expect(folded).toMatch(/The same as last month \(2\).*USD rates.*do not add up/);
});

test("a measure's light is its worst class's, with the count behind it", () => {
  const backtests = [6, 1].map((exceedances, i) => ({
    ...{
      risk_class: 'equity',
      factor: ['TW', 'US'][i],
      months: 20,
      exceedances,
      tail_probability: 0.05,
    },
  }));
  // Seven in 40 at 5% has a cumulative probability of 99.9%.
  expect(textOf(measures(resultsOf('ALL', { backtests })).en)).toContain(
    'Yellow Exceeded in 7 of 40 months tested, against 2.0 expected (Equity)',
  );
});

test('the change of distribution is shown apart from the gain by correlation', () => {
  const [{ rows }] = tablesOf(html`${univariateToMultivariate(resultsOf('ALL'), 'equity')}`.en);
  expect(rows.slice(1).map(([, amount]) => amount)).toEqual(['13,500', '−4,200', '−100', '9,200']);
});
