import { ALL, RISK_CLASSES } from '../../engine/codes';
import { sum } from '../../engine/numerics/moments';
import { barChart } from '../charts/bar-chart';
import { type ColumnOf, labels, numbers, tableOf } from '../page/columns';
import type { Content } from '../page/html';
import { fold, sideBySide } from '../page/layout';
import type { Section } from '../page/page';
import type { Portfolio } from '../reading/results';
import type { ChangeRow, Method } from '../reading/rows';
import { AMOUNT, signed } from '../wording/formats';
import { byFactor, className, RISK, subjectName } from '../wording/names';
import { say, type Text } from '../wording/text';
import { changeOf } from './banks';
import { basisOf, otherSide, sideName } from './basis';

export const EFFECTS = [
  ['exposure_effect', say('Positions', '部位變動')],
  ['market_effect', say('Markets', '市場變動')],
  ['model_effect', say('Models', '模型變動')],
] as const;

const EFFECT_FILLS = ['solid', 'hatched', 'outlined'] as const;

const COLUMNS: readonly ColumnOf<ChangeRow>[] = [
  numbers(say('Last month', '上月'), AMOUNT, (row) => row.previous_var),
  ...EFFECTS.map(([effect, name]) =>
    numbers(name, signed(AMOUNT), (row: ChangeRow) => row[effect]),
  ),
  numbers(say('This month', '本月'), AMOUNT, (row) => row.var),
];

function classChanges({ rows }: Portfolio, method: Method): ChangeRow[] {
  return RISK_CLASSES.flatMap((name) =>
    rows.changes.filter(
      (row) => row.method === method && row.risk_class === name && row.factor === ALL,
    ),
  );
}

/** The split of the change in the total over classes; none when the run lacks a part of it. */
export function totalChange(portfolio: Portfolio, method: Method): ChangeRow | undefined {
  if (method === 'challenger') {
    return portfolio.rows.changes.find((row) => row.method === method && row.risk_class === ALL);
  }
  const parts = classChanges(portfolio, method);
  // The months' totals compare only when both have the same classes.
  if (parts.length === 0 || !portfolio.run.complete || changeOf(portfolio) === undefined)
    return undefined;
  const added = (column: Exclude<keyof ChangeRow, 'method' | 'risk_class' | 'factor'>): number =>
    sum(parts.map((part) => part[column]));
  return {
    risk_class: ALL,
    factor: ALL,
    method,
    previous_var: added('previous_var'),
    exposure_effect: added('exposure_effect'),
    market_effect: added('market_effect'),
    model_effect: added('model_effect'),
    var: added('var'),
  };
}

function byClass(portfolio: Portfolio, method: Method, title: Text): Content {
  const total = totalChange(portfolio, method);
  return tableOf(classChanges(portfolio, method), {
    title,
    basis: basisOf(portfolio, method),
    totals: total && [total],
    columns: [labels(RISK, (row) => className(row.risk_class)), ...COLUMNS],
    notes: [
      say(
        "Positions: this month's exposures under last month's model. Markets: a month more of prices and yields. Models: new estimates, another model or other settings.",
        '部位變動：以上月的模型評價本月曝險；市場變動：再加入本月的價格與殖利率；模型變動：重新估計、更換模型或變更設定。',
      ),
    ],
  });
}

export function change(portfolio: Portfolio): Section {
  const { lead } = portfolio.run;
  const [title, other] = [say('Why VaR moved', 'VaR 變動的原因'), otherSide(lead)];
  const factors = RISK_CLASSES.flatMap((name) =>
    portfolio.rows.changes
      .filter((row) => row.method === lead && row.risk_class === name && row.factor !== ALL)
      .sort((a, b) => byFactor(a.factor, b.factor)),
  );
  return {
    id: 'change',
    title: say('Change since last month', '與上月比較'),
    body: [
      byClass(portfolio, lead, title),
      sideBySide(
        barChart({
          title: say('Causes of the change', '變動原因的分解'),
          basis: basisOf(portfolio),
          format: signed(AMOUNT),
          series: EFFECTS.map(([, name], i) => ({ name, fill: EFFECT_FILLS[i] })),
          groups: classChanges(portfolio, lead).map((row) => ({
            label: className(row.risk_class),
            values: EFFECTS.map(([effect]) => row[effect]),
          })),
        }),
      ),
      fold(
        say('By currency and market', '依幣別與市場'),
        tableOf(factors, {
          title: say("Why each factor's VaR moved", '各因子 VaR 變動的原因'),
          basis: basisOf(portfolio),
          columns: [
            labels(say('Factor', '風險因子'), (row) => subjectName(row.risk_class, row.factor)),
            ...COLUMNS,
          ],
        }),
      ),
      fold(sideName(other), byClass(portfolio, other, title)),
    ],
  };
}
