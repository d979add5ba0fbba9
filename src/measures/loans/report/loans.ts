import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { lineChart } from '../../../publish/charts/line-chart';
import { BANK } from '../../../publish/names';
import { type ColumnOf, labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold, paragraph } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import type { Results, SystemResults } from '../../../publish/reading/results';
import type { Rows } from '../../../publish/reading/view-reading';
import { bankLinks } from '../../../publish/sections/bank-links';
import { MESSAGE_COLUMNS, pValues, REJECTED_NOTE } from '../../../publish/sections/remarks';
import { COUNT, type Format, PERCENT, STATISTIC } from '../../../vocabulary/formats';
import { basisName } from '../../../vocabulary/loan-bases';
import { messageOf } from '../../../vocabulary/note';
import { DOT, glossary, joined, say, type Text, type Words } from '../../../vocabulary/text';
import { bookMethodName, inMethodOrder, METHOD } from '../../trading-book/report/book-names';

const TITLE = say('Loan performance', '放款績效');
const BASES = ['total', 'interest_only'];
const METHODS = ['delta_normal', 'historical', 'bootstrap'];
const MONTHLY: Format = { ...PERCENT, unit: say('% a month', '每月 %') };

type Performance = ViewRow<'loan_performance'>;

const measureName = glossary<string>({
  mean_return: say('Mean return', '平均報酬率'),
  deviation: say('Standard deviation', '標準差'),
  beta: say('β', 'β 值'),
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

const RISKS = ['deviation', 'var', 'beta', 'non_performing_ratio'] as const;

const SHOWN: readonly (readonly [
  LoanRatio | 'mean_return' | 'var' | 'non_performing_ratio',
  Format,
])[] = [
  ['mean_return', MONTHLY],
  ['var', MONTHLY],
  ...RATIOS,
  ['non_performing_ratio', { ...PERCENT, digits: 2 }],
];

/** A run of release 0.1.0 did not test its βs. */
const betaIsUnsound = (row: Performance): boolean =>
  row.beta_is_noise !== null && row.beta_rank === null;

const MEASURES = SHOWN.map(([measure, format]) =>
  numbers(measureName(measure), format, (row: Performance) =>
    ['jensen', 'treynor'].includes(measure) && betaIsUnsound(row)
      ? undefined
      : (row[measure] ?? undefined),
  ),
);

const betaNote = (rows: readonly Performance[]): Text | false =>
  rows.some(betaIsUnsound) &&
  say(
    'Jensen and Treynor are left out where β is too uncertain to rely on.',
    'β 的估計不夠可靠時，不列示 Jensen 與 Treynor。',
  );

const SHAPE_TITLE = say('Normality and β', '常態性檢定與 β 值');
const SHAPE: readonly ColumnOf<Performance>[] = [
  numbers(measureName('deviation'), MONTHLY, (row) => row.deviation),
  numbers(say('Skewness', '偏態係數'), STATISTIC, (row) => row.skewness ?? undefined),
  numbers(
    say('Excess kurtosis', '超額峰態係數'),
    STATISTIC,
    (row) => row.excess_kurtosis ?? undefined,
  ),
  pValues('Jarque–Bera', (row) => row.jarque_bera_p ?? undefined),
  numbers(measureName('beta'), STATISTIC, (row) => ({
    value: row.beta,
    mark: row.beta_is_noise ? '†' : undefined,
  })),
  numbers(
    say('Standard error of β', 'β 的標準誤'),
    STATISTIC,
    (row) => row.beta_error ?? undefined,
  ),
];
const SHAPE_NOTE = say(
  '* Normality is rejected at 5%, so prefer historical VaR to delta-normal. † β cannot be told from zero.',
  '* 表示在 5% 顯著水準下拒絕常態分配，宜採歷史模擬法而非變異數－共變異數法的 VaR。† 表示 β 未顯著異於零。',
);

const RANKS = [...RATIOS.map(([ratio]) => ratio), ...RISKS].map((measure) =>
  numbers(measureName(measure), COUNT, (row: Performance) => row[`${measure}_rank`] ?? undefined),
);
const RANKS_NOTE = say(
  'Rank 1 is the highest: the best by a ratio of return to risk, and the riskiest by the others.',
  '第 1 名為數值最高者：就績效指標而言為最佳，就風險指標而言為風險最高。',
);

const TESTS: readonly ColumnOf<Performance>[] = [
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
  const measures = [
    ...RATIOS.map(([ratio]) => ratio),
    'var',
    'non_performing_ratio',
    'deviation',
    'beta',
  ];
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

function means({ rows }: SystemResults, basis: string): Content {
  const stored = rows.loan_means.filter((row) => row.basis === basis);
  const overAll = inMethodOrder(stored.filter((row) => row.measure === 'mean_return'));
  const column = ([measure, format]: (typeof SHOWN)[number]): ColumnOf<ViewRow<'loan_means'>> =>
    numbers(measureName(measure), format, ({ method, banks }) => {
      const found = stored.find((row) => row.method === method && row.measure === measure);
      return (
        found && { value: found.mean, mark: found.banks < banks ? ` (${found.banks})` : undefined }
      );
    });
  return tableOf(overAll, {
    title: say('Means over the banks', '各銀行平均值'),
    basis: basisLine(basis),
    columns: [
      METHOD,
      numbers(say('Banks', '銀行家數'), COUNT, (row) => row.banks),
      ...SHOWN.map(column),
    ],
    notes: [
      stored.some((row) => row.banks < overAll[0].banks) &&
        say(
          'In brackets, the number of banks where fewer are ranked by the measure.',
          '依該指標排名的銀行較少時，括號內為納入平均的家數。',
        ),
    ],
  });
}

export function loans(results: SystemResults): Section {
  const all = results.banks.flatMap(({ rows }) => rows.loan_performance);
  const tables = (basis: string, method: string): Content[] => {
    const rows = all
      .filter((row) => row.basis === basis && row.method === method)
      .sort((a, b) => (a.sharpe_var_rank ?? all.length) - (b.sharpe_var_rank ?? all.length));
    const table = (
      title: Words,
      columns: readonly ColumnOf<Performance>[],
      ...notes: (Text | false)[]
    ): Content =>
      tableOf(rows, {
        title,
        basis: basisLine(basis, method),
        mostShown: 60,
        columns: [bankLinks(results), ...columns],
        notes,
      });
    return [
      table(say('Banks by Sharpe-VaR', '各銀行依 Sharpe-VaR 排序'), MEASURES, betaNote(rows)),
      table(say('Rank by each measure', '各指標的名次'), RANKS, RANKS_NOTE),
      method === METHODS[0] && table(SHAPE_TITLE, SHAPE, SHAPE_NOTE),
      table(say('Backtests', '回顧測試'), TESTS, REJECTED_NOTE),
      correlations(results, basis, method),
    ];
  };
  if (all.length === 0) {
    const stale = results.rows.model_notes.find((row) => row.risk_class === 'loans');
    return { id: 'loans', title: TITLE, body: stale !== undefined && paragraph(messageOf(stale)) };
  }
  const leading = BASES.map((basis) => tables(basis, METHODS[0]));
  const notes = [results, ...results.banks].flatMap(({ rows }) =>
    rows.model_notes.filter((row) => row.risk_class === 'loans'),
  );
  return {
    id: 'loans',
    title: TITLE,
    body: [
      paragraph(INTRODUCTION),
      leading.map(([first]) => first),
      BASES.map((basis) => means(results, basis)),
      tableOf(notes, {
        title: say('Remarks on the loans', '放款附註'),
        columns: [
          labels(BANK, ({ factor }) => (factor === ALL ? say('All', '全體') : factor)),
          ...MESSAGE_COLUMNS,
        ],
      }),
      fold(
        say('Ranks, tests and rank correlations', '名次、檢定與等級相關'),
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

/** A bank's own page has no ranks, because they would reveal something of the other banks. */
export function ownLoans({ rows }: Results): Section {
  const tables = (
    title: Text,
    columns: readonly ColumnOf<Performance>[],
    noteOn: (own: readonly Performance[]) => Text | false,
  ): Content =>
    BASES.map((basis) => {
      const own = inMethodOrder(rows.loan_performance.filter((row) => row.basis === basis));
      return tableOf(own, {
        title,
        basis: basisLine(basis),
        columns: [METHOD, ...columns],
        notes: [noteOn(own)],
      });
    });
  const byBasis = BASES.flatMap(
    (basis) => rows.loan_performance.find((row) => row.basis === basis) ?? [],
  );
  return {
    id: 'loans',
    title: TITLE,
    body: rows.loan_performance.length > 0 && [
      paragraph(INTRODUCTION),
      returnChart(rows.loan_returns),
      tables(say('Return for risk', '風險調整後績效'), MEASURES, betaNote),
      tableOf(byBasis, {
        title: SHAPE_TITLE,
        columns: [labels(say('Return', '報酬率'), (row) => basisName(row.basis)), ...SHAPE],
        notes: [SHAPE_NOTE],
      }),
      tableOf(
        rows.model_notes.filter((row) => row.risk_class === 'loans'),
        { title: say('Remarks on the loans', '放款附註'), columns: MESSAGE_COLUMNS },
      ),
      fold(
        say('Backtests', '回顧測試'),
        tables(say('Backtests', '回顧測試'), TESTS, () => REJECTED_NOTE),
      ),
    ],
  };
}
