import type { VarMethod } from '../../db/rows';
import { type Month, monthRange } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { AMOUNT, shortMonth } from '../../vocabulary/formats';
import { isJoint, VAR_METHODS } from '../../vocabulary/methods';
import { className, type ClassOrAll, withTotal } from '../../vocabulary/risk-classes';
import { DOT, joined, say, type Text } from '../../vocabulary/text';
import { lineChart } from '../charts/line-chart';
import { EXPOSURE, methodName, MONTH, RISK } from '../names';
import { labels, numbers, tableOf } from '../page/columns';
import type { Content } from '../page/html';
import { part, sideBySide } from '../page/layout';
import type { Section } from '../page/page';
import type { Figures } from '../reading/figures';
import type { Results } from '../reading/results';
import { basisOf, levelAndHorizon, otherSide, sideName } from './basis';
import { dated, positionsDate } from './dating';

const MONTHS_LISTED = 12;

function classTotals({ run, figures, bank }: Results): Content {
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
    ],
  });
}

function throughTime(results: Results): Content {
  const { run, figures, history, bank } = results;
  const months = [...history.keys()];
  if (months.length < 2) return undefined;
  const totalOf = (
    month: Figures | undefined,
    name: ClassOrAll,
    method: VarMethod,
  ): number | undefined =>
    name === ALL && !month?.comparableWith(figures) ? undefined : month?.total(name, method);
  const sides = [run.lead, otherSide(run.lead)];
  const chart = (title: Text, classes: readonly ClassOrAll[]): Content =>
    lineChart({
      title,
      basis: joined(
        [
          levelAndHorizon(run.settings.confidence),
          say('as published each month', '各月份發布的數字'),
        ],
        DOT,
      ),
      x: 'months',
      y: 'VaR',
      format: AMOUNT,
      fromZero: true,
      series: sides.map((method) => ({
        name: sideName(method),
        pen: isJoint(method) ? 'dotted' : 'solid',
      })),
      panels: classes.map((name) => ({
        title: name === ALL ? undefined : className(name),
        series: sides.map((method) =>
          monthRange(months[0], run.month).map((month) => [
            month,
            totalOf(history.get(month), name, method),
          ]),
        ),
      })),
    });
  const listing = tableOf(months.toReversed(), {
    title: say('Month by month', '各月份數字'),
    basis: basisOf(results),
    mostShown: MONTHS_LISTED,
    columns: [
      labels(MONTH, shortMonth),
      ...withTotal(run.classes).map((name) =>
        numbers(className(name), AMOUNT, (month: Month) =>
          totalOf(history.get(month), name, run.lead),
        ),
      ),
    ],
  });
  const drawn =
    bank === ALL
      ? [
          sideBySide(chart(say('All classes', '全部風險'), [ALL]), listing),
          chart(say('By risk class', '各風險類別'), run.classes),
        ]
      : listing;
  return part(say('VaR through time', 'VaR 走勢'), drawn);
}

export function totals(results: Results): Section {
  return {
    id: 'totals',
    title: say('Totals', '總覽'),
    body: [classTotals(results), throughTime(results)],
  };
}
