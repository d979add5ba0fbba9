import type { Row } from '../../../db/rows';
import type { Episode } from '../../../engine/book/analysis/replay';
import type { ExposedPortfolio } from '../../../engine/scenarios/revaluation';
import { isPriceClass } from '../../../vocabulary/risk-classes';
import { type MonthSubject, WHOLE_MONTH } from '../../../vocabulary/subject';
import type { Text } from '../../../vocabulary/text';
import { type PlannedTask, type RunInputs, task } from '../../stage';
import { estimateJoint } from '../challenger/estimate-joint';
import { type FactorPosition, planForMonth } from '../portfolios';
import { type RiskFactor, sensitivitiesOf } from '../risk-factors';

/** One move for each factor of the joint model: a log return, or a change of yield. */
export interface Shock {
  readonly moves: readonly number[];
  /** Which of them are expected values. */
  readonly expected?: readonly boolean[];
  readonly episode?: Episode;
}

export interface Scenario {
  readonly name: string;
  readonly family: Row<'scenarios'>['family'];
  readonly title: Text;
  readonly remark?: Text;
  /** The same for all, or each bank's own. Absent when the scenario cannot be applied. */
  readonly shock?: Shock | Map<string, Shock>;
}

export function exposedPortfolio(
  factors: readonly RiskFactor[],
  holdings: readonly FactorPosition[],
): ExposedPortfolio {
  return {
    sensitivities: sensitivitiesOf(factors, holdings),
    isPrice: factors.map(({ riskClass }) => isPriceClass(riskClass)),
  };
}

/** One task for the month, once the joint model is estimated. */
export function planOnJointModel(run: RunInputs): PlannedTask<MonthSubject>[] {
  return planForMonth(run, [task(estimateJoint, WHOLE_MONTH)]);
}

/** The `i`-th row of a list of scenarios. */
export function scenarioRow(
  { name, family, title, remark }: Omit<Scenario, 'shock'>,
  i: number,
  applied: boolean,
): Row<'scenarios'> {
  return {
    scenario: name,
    position: i + 1,
    family,
    title: title.en,
    title_zh: title.zh,
    applied,
    remark: remark?.en ?? null,
    remark_zh: remark?.zh ?? null,
  };
}

type MoveColumns = Pick<Row<'scenario_moves'>, 'risk_class' | 'factor' | 'band' | 'move' | 'unit'>;

/** A log return or a change of yield in a supervisor's units. */
export function moveColumns({ riskClass, factor, band }: RiskFactor, move: number): MoveColumns {
  const [shown, unit] = isPriceClass(riskClass)
    ? [100 * Math.expm1(move), '%' as const]
    : [1e4 * move, 'bp' as const];
  return { risk_class: riskClass, factor, band, move: Number(shown.toPrecision(14)), unit };
}

/** The inverse of `moveColumns`. */
export function storedMove({ move, unit }: MoveColumns): number {
  return unit === 'bp' ? move / 1e4 : Math.log1p(move / 100);
}
