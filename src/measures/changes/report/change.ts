import type { VarMethod, ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { sumOf } from '../../../engine/numerics/moments';
import { barChart } from '../../../publish/charts/bar-chart';
import { byFactor, RISK } from '../../../publish/names';
import { type ColumnOf, labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import type { Results } from '../../../publish/reading/results';
import { monthBefore } from '../../../publish/sections/dating';
import { subjectName } from '../../../vocabulary/factors';
import { AMOUNT, signed } from '../../../vocabulary/formats';
import { isJoint } from '../../../vocabulary/methods';
import { className, RISK_CLASSES } from '../../../vocabulary/risk-classes';
import { capitalised, en, say, type Text, zh } from '../../../vocabulary/text';
import { changeOf } from '../../headline/report/headline';
import { basisOf, otherSide, sideName } from '../../var/report/basis';
import { type Cause, causesOf } from '../causes';

const EFFECTS = [
  ['exposure_effect', say('Positions', '部位變動'), 'solid'],
  ['market_effect', say('Markets', '市場變動'), 'hatched'],
  ['reestimation_effect', say('Re-estimation', '重新估計'), 'outlined'],
  ['model_change_effect', say('Change of model', '更換模型'), 'stippled'],
  ['model_effect', say('Models', '模型'), 'ruled'],
] as const;

type Change = Pick<
  ViewRow<'var_changes'>,
  'risk_class' | 'factor' | 'previous_var' | Cause | 'var'
>;

const effectOf = (row: Change, cause: Cause): number | undefined =>
  new Map(causesOf(row)).get(cause);

const columnsOf = ({ run }: Results): ColumnOf<Change>[] => [
  numbers(
    say(capitalised(monthBefore(run)), monthBefore(run).zh),
    AMOUNT,
    (row) => row.previous_var,
  ),
  ...EFFECTS.map(([effect, name]) =>
    numbers(name, signed(AMOUNT), (row: Change) => effectOf(row, effect)),
  ),
  numbers(say('This month', '本月'), AMOUNT, (row) => row.var),
];

function classChanges({ rows }: Results, method: VarMethod): Change[] {
  return RISK_CLASSES.flatMap((name) =>
    rows.var_changes.filter(
      (row) => row.method === method && row.risk_class === name && row.factor === ALL,
    ),
  );
}

/** The split of the change in the total over classes; none when the run lacks a part of it. */
export function totalChange(results: Results, method: VarMethod): Change | undefined {
  if (isJoint(method)) {
    return results.rows.var_changes.find((row) => row.method === method && row.risk_class === ALL);
  }
  const parts = classChanges(results, method);
  // The months' totals compare only when both have the same classes.
  if (parts.length === 0 || !results.run.complete || changeOf(results) === undefined)
    return undefined;
  const added = (column: Cause | 'previous_var' | 'var'): number =>
    sumOf(parts, (part) => part[column] ?? 0);
  const isSplit = parts[0].reestimation_effect !== null;
  return {
    risk_class: ALL,
    factor: ALL,
    previous_var: added('previous_var'),
    exposure_effect: added('exposure_effect'),
    market_effect: added('market_effect'),
    model_effect: added('model_effect'),
    reestimation_effect: isSplit ? added('reestimation_effect') : null,
    model_change_effect: isSplit ? added('model_change_effect') : null,
    var: added('var'),
  };
}

function byClass(results: Results, method: VarMethod, title: Text): Content {
  const total = totalChange(results, method);
  return tableOf(classChanges(results, method), {
    title,
    basis: basisOf(results, method),
    totals: total && [total],
    columns: [labels(RISK, (row) => className(row.risk_class)), ...columnsOf(results)],
    notes: [
      say(
        "Positions: this month's exposures under the earlier model. Markets: the prices and yields since. Re-estimation: the same model fitted to the new month. Change of model: another model, or other settings.",
        '部位變動：以前次的模型評價本月曝險；市場變動：再加入其後的價格與殖利率；重新估計：同一模型納入新月份後重新估計參數；更換模型：改用其他模型或變更設定。',
      ),
    ],
  });
}

export function change(results: Results): Section {
  const [{ lead }, before] = [results.run, monthBefore(results.run)];
  const [title, other] = [say('Why VaR moved', 'VaR 變動的原因'), otherSide(lead)];
  const factors = RISK_CLASSES.flatMap((name) =>
    results.rows.var_changes
      .filter((row) => row.method === lead && row.risk_class === name && row.factor !== ALL)
      .sort((a, b) => byFactor(a.factor, b.factor)),
  );
  return {
    id: 'change',
    title: say(en`Change since ${before}`, zh`與${before}比較`),
    body: [
      byClass(results, lead, title),
      fold(
        say('As a chart', '圖示'),
        barChart(
          {
            title: say('Causes of the change', '變動原因的分解'),
            basis: basisOf(results),
            format: signed(AMOUNT),
            series: EFFECTS.map(([, name, fill]) => ({ name, fill })),
            groups: classChanges(results, lead).map((row) => ({
              label: className(row.risk_class),
              values: EFFECTS.map(([effect]) => effectOf(row, effect)),
            })),
          },
          results.unit,
        ),
      ),
      fold(
        say('By currency and market', '依幣別與市場'),
        tableOf(factors, {
          title: say("Why each factor's VaR moved", '各因子 VaR 變動的原因'),
          basis: basisOf(results),
          columns: [
            labels(say('Factor', '風險因子'), (row) => subjectName(row.risk_class, row.factor)),
            ...columnsOf(results),
          ],
        }),
      ),
      fold(sideName(other), byClass(results, other, title)),
    ],
  };
}
