import { RESULT_TABLES } from '../../src/db/schema';
import { warnings } from '../../src/measures/briefing/report/warnings';

import { LARGE_UNIT } from '../../src/vocabulary/money';
import { univariateToMultivariate } from '../../src/measures/var/report/var-anatomy';
import { coverageNote, fixedShortfallNote } from '../../src/measures/var/report/caveats';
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
  queried: [],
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
    backtest_results: verdicts.map((passed) => ({
      kind: 'book',
      fault: passed ? null : 'too_low',
    })),
  });
  expect(systemWith(books(true))).toMatch(/^Every model passed/);
  expect(systemWith(books(true, false))).toBe(
    'A trading-book method is outside the green zone for SB1.',
  );
  const backtest_results = [
    { risk_class: 'equity', method: 'multivariate', kind: 'portfolio', fault: 'too_low' },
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

describe("a measure's light", () => {
  const own = { method: 'univariate', risk_class: 'ALL', factor: 'ALL', tail_probability: 0.01 };
  const history = {
    ...own,
    kind: 'history',
    horizon_days: 10,
    periods: 4285,
    exceedances: 0,
    first_day: '2007-01-16',
    worst_loss: 20_537e3,
    quantile_loss: 9315e3,
    confidence: 0.99,
    share_replayed: 1,
    zone: 'green',
    passed: false,
    fault: 'too_high',
  };
  const published = {
    ...own,
    kind: 'published',
    periods: 1,
    exceedances: 1,
    zone: 'red',
    passed: null,
    fault: null,
  };
  const said = (...backtest_results) =>
    textOf(shown(measures(resultsOf('ALL', { backtest_results }))).en);

  test("is its own, and not that of a market's model or of a class", () => {
    const others = [{ kind: 'market' }, { kind: 'history' }, { kind: 'published' }].map((kind) => ({
      ...published,
      ...kind,
      risk_class: 'rates',
      passed: false,
      fault: 'too_low',
    }));
    expect(said(...others, history)).toContain(
      "Too high Today's positions would have lost more than this in none of 4,285 ten-day periods since 2007 (43 expected). The worst loss is NT$20,537m, and the 99% point NT$9,315m.",
    );
    expect(said(...others)).toContain('Not yet scored');
  });

  test('is not given on a handful of months, and a long bad record outweighs history', () => {
    expect(said(published)).toContain('exceeded in 1 of 1 month, too few to judge by');
    expect(said(published)).not.toMatch(/Red|Yellow|Green/);
    expect(
      said(history, { ...published, periods: 24, exceedances: 5, passed: false, fault: 'too_low' }),
    ).toContain('Red: too low');
  });
});

test('a stress VaR below VaR is explained, and so is an ES that is a fixed multiple', () => {
  const withStress = (amount) =>
    resultsOf('ALL', { var: [...figures, figure('stress', 'ALL', amount)] });
  expect(
    [100, 200].map((amount) =>
      textOf(shown(measures(withStress(amount))).en).includes('so it lies below VaR'),
    ),
  ).toEqual([true, false]);
  expect(
    fixedShortfallNote({ rows: { var: [{ method: 'daily', var: 2.606, es: 3.449 }] } }).en,
  ).toMatch(/same multiple.*Daily model 1\.32\.$/);
  expect(fixedShortfallNote(resultsOf('ALL'))).toBe(false);
});

test('a table that mixes the system and its banks says how much the banks listed hold, unless they hold it all', () => {
  const holding = (bank, exposure) =>
    resultsOf(bank, { var: [{ ...figure('univariate', 'TW', 1), exposure }] });
  const noteOf = (...held) =>
    coverageNote(
      { ...holding('ALL', 1000), banks: held.map((amount, i) => holding(`SB${i}`, amount)) },
      { en: 'Mixed.', zh: '' },
    );
  expect(noteOf(300, 120).en).toBe(
    'Mixed. The banks listed hold 42% of the reported equity exposure.',
  );
  expect(noteOf(1300, -300)).toBe(false);
});

test('the change of distribution is shown apart from the gain by correlation', () => {
  const [{ rows }] = tablesOf(shown(univariateToMultivariate(resultsOf('ALL'), 'equity')).en);
  expect(rows.slice(1).map(([, amount]) => amount)).toEqual(['13,500', '−4,200', '−100', '9,200']);
});
