import type { ViewRow } from '../../db/rows';
import { COUNT, type Format, PERCENT, STATISTIC } from '../../vocabulary/formats';
import { messageOf } from '../../vocabulary/notes';
import { DOT, glossary, joined, say, type Text, type Words } from '../../vocabulary/text';
import { lineChart } from '../charts/line-chart';
import { BANK } from '../names';
import { type ColumnOf, labels, numbers, tableOf } from '../page/columns';
import type { Content } from '../page/html';
import { fold, paragraph } from '../page/layout';
import type { Section } from '../page/page';
import type { Results, SystemResults } from '../reading/results';
import type { Rows } from '../reading/views';
import { bankLinks } from './banks';
import { bookMethodName, inMethodOrder, METHOD } from './book/book-names';
import { MESSAGE_COLUMNS, pValues, REJECTED_NOTE } from './remarks';

const TITLE = say('Loan performance', '放款績效');
const BASES = ['total', 'interest_only'];
const METHODS = ['delta_normal', 'historical', 'bootstrap'];
const MONTHLY: Format = { ...PERCENT, unit: say('% a month', '每月 %') };

const basisName = glossary<string>({
  total: say('Interest and loan growth', '利息加放款成長'),
  interest_only: say('Interest only', '僅計利息'),
});

const measureName = glossary<string>({
  sharpe: say('Sharpe', 'Sharpe'),
  jensen: say('Jensen', 'Jensen'),
  treynor: say('Treynor', 'Treynor'),
  sharpe_var: say('Sharpe-VaR', 'Sharpe-VaR'),
  jensen_var: say('Jensen-VaR', 'Jensen-VaR'),
  treynor_var: say('Treynor-VaR', 'Treynor-VaR'),
  var: say('VaR', 'VaR'),
  non_performing_ratio: say('Non-performing', '逾放比率'),
});

type LoanRatio = 'sharpe' | 'jensen' | 'treynor' | 'sharpe_var' | 'jensen_var';

/** Treynor-VaR is left out, since it equals Sharpe-VaR. */
const RATIOS: readonly (readonly [LoanRatio, Format])[] = [
  ['sharpe', STATISTIC],
  ['jensen', MONTHLY],
  ['treynor', MONTHLY],
  ['sharpe_var', STATISTIC],
  ['jensen_var', MONTHLY],
];

const MEASURES: readonly ColumnOf<ViewRow<'loan_performance'>>[] = [
  numbers(say('Mean return', '平均報酬率'), MONTHLY, (row) => row.mean_return),
  numbers('VaR', MONTHLY, (row) => row.var),
  ...RATIOS.map(([ratio, format]) =>
    numbers(measureName(ratio), format, (row: ViewRow<'loan_performance'>) => row[ratio]),
  ),
  numbers(
    measureName('non_performing_ratio'),
    { ...PERCENT, digits: 2 },
    (row) => row.non_performing_ratio ?? undefined,
  ),
];

const TESTS: readonly ColumnOf<ViewRow<'loan_performance'>>[] = [
  numbers(say('Months', '樣本月數'), COUNT, (row) => row.months),
  numbers(say('Exceeded', '超越數'), COUNT, (row) => row.exceedances),
  pValues('Kupiec', (row) => row.kupiec_p),
  numbers(say('Months forecast', '樣本外月數'), COUNT, (row) => row.forecast_months),
  numbers(say('Exceeded there', '樣本外超越數'), COUNT, (row) => row.forecast_exceedances),
  pValues(say('Kupiec there', '樣本外 Kupiec'), (row) => row.forecast_kupiec_p),
];

const INTRODUCTION = say(
  'The full return counts loan growth as income, so the return from interest alone stands beside it. VaR is how far the worst 5% of months lie below the mean. Treynor-VaR equals Sharpe-VaR.',
  '完整報酬率將放款成長視為收益，因此另列僅計利息的報酬率。VaR 為報酬率第 5 百分位數低於平均數的幅度。Treynor-VaR 與 Sharpe-VaR 相等。',
);

function basisLine(basis: string, method?: string): Text {
  return joined(
    [basisName(basis), say('95% one-month VaR', '95% 單月 VaR'), method && bookMethodName(method)],
    DOT,
  );
}

function correlations({ rows }: SystemResults, basis: string, method: string): Content {
  const pairs = rows.loan_rank_correlations.filter(
    (row) => row.basis === basis && row.method === method,
  );
  const measures = [...RATIOS.map(([ratio]) => ratio), 'var', 'non_performing_ratio'];
  const column = (other: string): ColumnOf<string> =>
    numbers(measureName(other), { ...STATISTIC, digits: 2 }, (measure) => {
      const pair = pairs.find((row) => row.measure === measure && row.other_measure === other);
      return pair && { value: pair.correlation, mark: pair.p_value < 0.05 ? '*' : undefined };
    });
  return tableOf(
    measures.slice(0, -1).filter((measure) => pairs.some((row) => row.measure === measure)),
    {
      title: say('Rank correlations between the measures', '各指標之間的等級相關係數'),
      basis: basisLine(basis, method),
      columns: [labels(say('Measure', '指標'), measureName), ...measures.map(column)],
      notes: [
        say(
          "Spearman's correlation across banks. * Differs from zero at 5%.",
          'Spearman 等級相關。* 表示在 5% 顯著水準下異於零。',
        ),
      ],
    },
  );
}

export function loans(results: SystemResults): Section {
  const all = results.banks.flatMap(({ rows }) => rows.loan_performance);
  const tables = (basis: string, method: string): Content[] => {
    const rows = all
      .filter((row) => row.basis === basis && row.method === method)
      .sort((a, b) => (a.sharpe_var_rank ?? all.length) - (b.sharpe_var_rank ?? all.length));
    const table = (
      title: Words,
      columns: readonly ColumnOf<ViewRow<'loan_performance'>>[],
      note?: Text,
    ): Content =>
      tableOf(rows, {
        title,
        basis: basisLine(basis, method),
        mostShown: 60,
        columns: [bankLinks(results), ...columns],
        notes: [note],
      });
    return [
      table(say('Banks by Sharpe-VaR', '各銀行依 Sharpe-VaR 排序'), MEASURES),
      table(
        say('Rank by each measure', '各指標的名次'),
        RATIOS.map(([ratio]) =>
          numbers(
            measureName(ratio),
            COUNT,
            (row: ViewRow<'loan_performance'>) => row[`${ratio}_rank`],
          ),
        ),
      ),
      table(say('Backtests', '回顧測試'), TESTS, REJECTED_NOTE),
      correlations(results, basis, method),
    ];
  };
  if (all.length === 0) {
    const stale = results.rows.model_notes.find((row) => row.risk_class === 'loans');
    return { id: 'loans', title: TITLE, body: stale !== undefined && paragraph(messageOf(stale)) };
  }
  const leading = BASES.map((basis) => tables(basis, METHODS[0]));
  const notes = results.banks.flatMap(({ rows }) =>
    rows.model_notes.filter((row) => row.risk_class === 'loans'),
  );
  return {
    id: 'loans',
    title: TITLE,
    body: [
      paragraph(INTRODUCTION),
      leading.map(([first]) => first),
      tableOf(notes, {
        title: say('Remarks on the loans', '放款附註'),
        columns: [labels(BANK, (row) => row.factor), ...MESSAGE_COLUMNS],
      }),
      fold(
        say('Ranks, backtests and rank correlations', '名次、回顧測試與等級相關'),
        leading.map(([, ...rest]) => rest),
      ),
      METHODS.slice(1).map((method) =>
        fold(
          bookMethodName(method),
          BASES.map((basis) => tables(basis, method)),
        ),
      ),
    ],
  };
}

function returnChart(returns: Rows['loan_returns']): Content {
  return lineChart({
    title: say('Monthly loan return', '放款月報酬率'),
    x: 'months',
    y: say('Return', '報酬率'),
    format: MONTHLY,
    series: BASES.map((basis, i) => ({
      name: basisName(basis),
      pen: i === 0 ? 'solid' : 'dashed',
    })),
    panels: [
      {
        series: [
          returns.map((row) => [row.month, row.total_return]),
          returns.map((row) => [row.month, row.interest_return]),
        ],
      },
    ],
  });
}

/** A bank's own measures. Its ranks would tell of the other banks. */
export function ownLoans({ rows }: Results): Section {
  const tables = (
    title: Text,
    columns: readonly ColumnOf<ViewRow<'loan_performance'>>[],
    note?: Text,
  ): Content =>
    BASES.map((basis) =>
      tableOf(inMethodOrder(rows.loan_performance.filter((row) => row.basis === basis)), {
        title,
        basis: basisLine(basis),
        columns: [METHOD, ...columns],
        notes: [note],
      }),
    );
  return {
    id: 'loans',
    title: TITLE,
    body: rows.loan_performance.length > 0 && [
      paragraph(INTRODUCTION),
      returnChart(rows.loan_returns),
      tables(say('Return for risk', '風險調整後績效'), MEASURES),
      tableOf(
        rows.model_notes.filter((row) => row.risk_class === 'loans'),
        { title: say('Remarks on the loans', '放款附註'), columns: MESSAGE_COLUMNS },
      ),
      fold(
        say('Backtests', '回顧測試'),
        tables(say('Backtests', '回顧測試'), TESTS, REJECTED_NOTE),
      ),
    ],
  };
}
