import { ALL } from '../../../engine/codes';
import { EXPOSURE, methodName, MODEL, MONTH, RISK } from '../../../publish/names';
import { type ColumnOf, labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { sideBySide } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import { distinct } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';
import { dated, positionsDate } from '../../../publish/sections/dating';
import { AMOUNT, shortMonth } from '../../../vocabulary/formats';
import { VAR_METHODS } from '../../../vocabulary/methods';
import { className, type ClassOrAll, withTotal } from '../../../vocabulary/risk-classes';
import { counted, DOT, joined, say } from '../../../vocabulary/text';
import { levelAndHorizon } from '../../var/report/basis';
import { isStressBelowVar, STRESS_BELOW_VAR } from '../../var/report/caveats';
import { figuresOf } from '../../var/report/figures';
import { historyTable } from './record';
import { type Headline, isPastVar, type Scored, trendOf } from './trend';
import { trendChart } from './trend-chart';

const MONTHS_LISTED = 12;

function classTotals(results: Results): Content {
  const { run, bank } = results;
  const figures = figuresOf(results);
  const ordered = [run.lead, ...VAR_METHODS.filter((method) => method !== run.lead)];
  const finished = (name: ClassOrAll): boolean =>
    VAR_METHODS.some((m) => figures.total(name, m) !== undefined);
  return tableOf(run.classes.filter(finished) as ClassOrAll[], {
    title: say('VaR by risk class', '各風險類別的 VaR'),
    basis: joined(
      [
        levelAndHorizon(run.settings.confidence),
        say("each class's section names its models", '各模型名稱見各風險類別的章節'),
      ],
      DOT,
    ),
    totals: withTotal([]).filter(finished),
    columns: [
      labels(RISK, (name) => dated(className(name), positionsDate(run, bank, name))),
      numbers(EXPOSURE, AMOUNT, (name) => (name === ALL ? null : figures.exposure(name))),
      ...ordered.map((method) =>
        numbers(methodName(method), AMOUNT, (name: ClassOrAll) => figures.total(name, method)),
      ),
    ],
    notes: [
      say(
        "Univariate, multivariate and stress VaR are the department's models; their totals over classes are plain sums. The other totals allow for correlation between the classes.",
        '單變量、多變量與壓測 VaR 為現行模型，其跨類別合計為直接相加；其餘模型的合計已考量各類別之間的相關性。',
      ),
      withTotal(run.classes).some((name) => isStressBelowVar(results, name)) && STRESS_BELOW_VAR,
    ],
  });
}

/** The columns of a month's headline VaR and its realised loss. */
export function trendColumns<Row>(of: (row: Row) => Scored | undefined): ColumnOf<Row>[] {
  return [
    numbers(say('10-day VaR', '10 日 VaR'), AMOUNT, (row) => of(row)?.var),
    numbers(say("The month's loss", '當月損失'), AMOUNT, (row) => {
      const month = of(row);
      const warning = month && isPastVar(month);
      return { value: month?.loss ?? undefined, warning, mark: warning ? '▲' : undefined };
    }),
  ];
}

function throughTime(results: Results): Content {
  const trend = trendOf(results);
  if (trend.length < 2) return undefined;
  const scored = trend.filter((row) => row.loss !== null && row.scored_var !== null);
  const exceeded = scored.filter(isPastVar).length;
  const listing = tableOf(trend.toReversed().slice(0, MONTHS_LISTED), {
    title: say('Month by month', '各月份數字'),
    columns: [
      labels(MONTH, (row) => shortMonth(row.as_of)),
      ...trendColumns((row: Headline) => row),
      numbers(say('VaR set for it', '適用的月 VaR'), AMOUNT, (row) => row.scored_var),
      distinct(trend.map((row) => row.method)).length > 1 &&
        labels(MODEL, (row) => methodName(row.method)),
    ],
    notes: [
      scored.length > 0 &&
        say(
          `The loss exceeded VaR (▲) in ${exceeded} of the ${counted(scored.length, 'month')} scored.`,
          `已檢驗的 ${scored.length} 個月中，有 ${exceeded} 個月損失超越 VaR（▲）。`,
        ),
    ],
  });
  return sideBySide(trendChart(say('VaR through time', 'VaR 走勢'), [{ months: trend }]), listing);
}

export function trendAndTotals(results: Results): Section {
  return {
    id: 'totals',
    title: say('Trend and totals', '走勢與總覽'),
    body: [throughTime(results), classTotals(results), historyTable(results)],
  };
}
