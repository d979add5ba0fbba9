import { RESULT_TABLES } from '../../src/db/schema';
import { html } from '../../src/publish/page/html';
import { Figures } from '../../src/publish/reading/figures';
import { univariateToMultivariate } from '../../src/publish/sections/classes/var-anatomy';
import { doubts } from '../../src/publish/sections/opening/doubts';
import { tablesOf } from '../support/report-pages';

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
const systemWith = (rows) => doubts({ ...resultsOf('ALL'), banks: [resultsOf('SB1', rows)] }).en;

test('"Every model passed" is said only when no book and no portfolio is outside the green zone', () => {
  expect(systemWith({ book_backtests: [{ zone: 'green' }] })).toMatch(/^Every model passed/);
  expect(systemWith({ book_backtests: [{ zone: 'green' }, { zone: 'red' }] })).toBe(
    'A trading-book method is outside the green zone for SB1.',
  );
  const portfolio_backtests = [
    { risk_class: 'equity', method: 'multivariate', traffic_light: 'yellow' },
  ];
  expect(systemWith({ portfolio_backtests })).toBe('1 bank has a backtest outside the green zone.');
  expect(doubts(resultsOf('SB1', { portfolio_backtests })).en).toContain('(Multivariate: Equity)');
});

test('the change of distribution is shown apart from the gain by correlation', () => {
  const [{ rows }] = tablesOf(html`${univariateToMultivariate(resultsOf('ALL'), 'equity')}`.en);
  expect(rows.slice(1).map(([, amount]) => amount)).toEqual([
    '135.000',
    '−42.000',
    '−1.000',
    '92.000',
  ]);
});
