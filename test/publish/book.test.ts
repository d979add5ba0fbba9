import { RESULT_TABLES } from '../../src/db/schema';
import { LARGE_UNIT, unitFor } from '../../src/vocabulary/money';
import { bookCapital } from '../../src/measures/capital/report/book-capital';
import { bookStress } from '../../src/measures/trading-book/report/book-stress';
import { tradingBooks } from '../../src/measures/trading-book/report/trading-book';
import { shown, tableIn, textOf } from '../support/report-pages';

const NO_CHARGE = Object.fromEntries(
  'specific_charge var_charge stressed_var risk_weighted_assets loss_cover worst_loss'
    .split(' ')
    .map((column) => [column, null]),
);
const charge = (approach, asset_class, amount, more = {}) => ({
  ...NO_CHARGE,
  approach,
  asset_class,
  charge: amount,
  ...more,
});
const internal = { method: 'ewma', zone: 'green', multiplier: 3, latest_var: 1e5, mean_var: 1e5 };
const capitalPage = (book_capital) =>
  shown(bookCapital({ rows: { book_capital }, unit: LARGE_UNIT }));

test("each approach has a line, with its classes, FRTB's omissions and the worst day", () => {
  const page = capitalPage([
    charge('standardised', 'ALL', 1e5),
    charge('frtb', 'fx', 2e5),
    charge('frtb', 'ALL', 2e5, { risk_weighted_assets: 25e5, loss_cover: 0.996, worst_loss: 3e5 }),
  ]);
  expect(
    tableIn(page.en, 'Capital by the standard rules')
      .slice(1)
      .map((row) => row.slice(1).filter(Boolean)),
  ).toEqual([['200', '200', '2,500', '99.60'], ['100']]);
  expect(textOf(page.en)).toMatch(/leaves out credit spreads[^]*worst day lost NT\$300m/);
  expect(textOf(page.zh)).toContain('未計信用價差');
});

test('an internal-model charge says whether it has the stressed term', () => {
  const textWith = (more) =>
    textOf(capitalPage([charge('internal', 'ALL', 3e5, { ...internal, ...more })]).en);
  expect(textWith({})).toContain('with no term for stressed VaR');
  expect(textWith({ stressed_var: 2e5 })).toContain('plus the multiplier times stressed VaR');
});

describe('the cost of closing', () => {
  const tableWith = (costs) => {
    const losses = { mild: [5e5, -1e5, 4e5], harsh: [2e5, 7e5, 9e5] };
    const page = shown(
      bookStress({
        book_stressed_var: [],
        book_scenarios: Object.keys(losses).map((scenario) => ({
          scenario,
          title: scenario,
          title_zh: scenario,
        })),
        book_scenario_losses: Object.entries(losses).flatMap(([scenario, own]) =>
          ['equity', 'fx', 'ALL'].map((asset_class, i) => ({
            scenario,
            asset_class,
            loss: own[i],
          })),
        ),
        book_holdings: ['equity', 'equity', 'fx'].map((asset_class, i) => ({
          asset_class,
          exit_cost: costs[i],
        })),
      }),
    );
    return tableIn(page.en, 'The worst scenario, adjusted for liquidity');
  };

  test("is added to the whole book's worst scenario, class by class", () => {
    expect(tableWith([1e4, 2e4, 4e4]).slice(1)).toEqual([
      ['Equity', '200', '30', '230'],
      ['FX', '700', '40', '740'],
      ['Whole book', '900', '70', '970'],
    ]);
  });

  test('is not shown as nothing for a run that did not store it', () => {
    expect(tableWith([null, null, null])).toBeUndefined();
  });
});

test("the system's page gives a small bank's book in the system's unit", () => {
  const run = { register: [], carried: [], queried: [] };
  const rows = {
    ...Object.fromEntries(Object.keys(RESULT_TABLES).map((view) => [view, []])),
    book_summary: [{ positions: 1, value: 2e5, first_day: '2022-06-30', last_day: '2023-06-30' }],
  };
  const banks = [{ run, bank: 'SB1', unit: unitFor('SB1', 0), rows }];
  const { zh } = shown(tradingBooks({ run, bank: 'ALL', unit: LARGE_UNIT, banks }).body);
  expect(textOf(zh)).toContain('市值 2.00 億元');
});
