import type { VarMethod } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import type { Fill } from '../../../publish/charts/bar-chart';
import { methodName } from '../../../publish/names';
import { descending } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';
import { positionsDate } from '../../../publish/sections/dating';
import { factorName } from '../../../vocabulary/factors';
import { level } from '../../../vocabulary/formats';
import { isJoint } from '../../../vocabulary/methods';
import type { ClassOrAll, RiskClass } from '../../../vocabulary/risk-classes';
import type { Ledger } from '../../../vocabulary/subject';
import { COMMA, DOT, en, joined, say, type Text, type Words, zh } from '../../../vocabulary/text';
import { figuresOf, HORIZON_DAYS } from './figures';

// The line under a table's title: its confidence level, horizon and models.

export function levelAndHorizon(confidence: number, days = HORIZON_DAYS): Text {
  return say(`${level(confidence)} ${days}-day VaR`, `${level(confidence)} ${days} 日 VaR`);
}

/** The factors of a class under each model of a method, the most used model first. */
function modelsOf(
  results: Results,
  riskClass: ClassOrAll,
  method: VarMethod,
): [string, string[]][] {
  const figures = figuresOf(results);
  const factors = method === 'multivariate' ? [ALL] : figures.factors(riskClass);
  const modelOf = (factor: string): string => figures.of(riskClass, factor, method)?.model ?? '';
  const models = [...groupBy(factors, modelOf)].filter(([model]) => model !== '');
  return descending(models, ([, users]) => users.length);
}

/** The level, the horizon and each method's model within one class. */
export function classBasis(
  results: Results,
  riskClass: RiskClass,
  methods: readonly VarMethod[],
): Text {
  const named = methods.map((method) => {
    const [usual, ...others] = modelsOf(results, riskClass, method);
    const except = others.length > 0 ? say(' unless noted below', '（下方另有註明者除外）') : '';
    const name = methodName(method);
    return usual && say(en`${name}: ${usual[0]}${except}`, zh`${name}：${usual[0]}${except}`);
  });
  const { run, bank } = results;
  return joined(
    [levelAndHorizon(run.settings.confidence), positionsDate(run, bank, riskClass), ...named],
    DOT,
  );
}

/** Names the models that `classBasis` does not. */
export function otherModels(
  results: Results,
  riskClass: ClassOrAll,
  method: VarMethod,
): Text | undefined {
  const others = modelsOf(results, riskClass, method)
    .slice(1)
    .map(([model, factors]) =>
      joined([joined(factors.map(factorName), COMMA), model], say(': ', '：')),
    );
  const list = joined(others, say('; ', '；'));
  return others.length > 0
    ? say(
        en`${methodName(method)}, other models. ${list}.`,
        zh`${methodName(method)}另採模型者，${list}。`,
      )
    : undefined;
}

const DEPARTMENT = say("Department's models", '現行模型');

/** A method's name where the department's models are set against a joint model. */
export function sideName(method: VarMethod): Words {
  return method === 'univariate' ? DEPARTMENT : methodName(method);
}

/** A method has the same bars in every chart. */
export const FILLS: Record<VarMethod, Fill> = {
  univariate: 'solid',
  multivariate: 'ruled',
  stress: 'hatched',
  challenger: 'outlined',
  daily: 'stippled',
};

export function otherSide(lead: VarMethod): VarMethod {
  return isJoint(lead) ? 'univariate' : 'challenger';
}

/** The level, horizon and model of a figure that spans the classes. */
export function basisOf(results: Results, method: VarMethod = results.run.lead): Text {
  const model = isJoint(method)
    ? joined(
        [methodName(method), results.rows.var.find((row) => row.method === method)?.model],
        say(': ', '：'),
      )
    : say("Department's univariate models, added up", '現行單變量模型之加總');
  return joined([levelAndHorizon(results.run.settings.confidence), model], DOT);
}

/** The columns that say what a row is about. */
export interface About {
  readonly risk_class: ClassOrAll | Ledger;
  readonly factor: string;
}

export function about<Row extends About>(
  rows: readonly Row[],
  riskClass: ClassOrAll,
  factor?: string,
): Row[] {
  return rows.filter(
    (row) => row.risk_class === riskClass && (factor ?? row.factor) === row.factor,
  );
}
