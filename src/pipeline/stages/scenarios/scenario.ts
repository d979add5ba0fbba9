import type { Month } from '../../../engine/calendar/month';
import { ALL } from '../../../engine/codes';
import type { ExposedPortfolio } from '../../../engine/scenarios/revaluation';
import type { PlannedTask, RunInputs } from '../../stage';
import { estimateJoint } from '../challenger/estimate-joint';
import { sensitivitiesOf } from '../challenger/joint-estimate';
import type { RiskFactor } from '../challenger/market-moves';
import { classesPresent, type FactorPosition } from '../portfolios';
import type { ScenarioRow } from './scenario-tables';

/** In English and in Traditional Chinese. */
export type Wording = readonly [string, string];

/** One move for each factor of the joint model: a log return, or a change of yield. */
export interface Shock {
  readonly moves: readonly number[];
  /** Which of them are expected values. */
  readonly expected?: readonly boolean[];
  readonly spell?: readonly [first: Month, last: Month];
}

export interface Scenario {
  readonly name: string;
  readonly family: ScenarioRow['family'];
  readonly title: Wording;
  readonly remark?: Wording;
  /** The same for all, or each bank's own. Absent when the scenario cannot be applied. */
  readonly shock?: Shock | Map<string, Shock>;
}

export function exposedPortfolio(
  factors: readonly RiskFactor[],
  holdings: readonly FactorPosition[],
): ExposedPortfolio {
  return {
    sensitivities: sensitivitiesOf(factors, holdings),
    isPrice: factors.map(({ riskClass }) => riskClass !== 'rates'),
  };
}

/** One task for the month, once the joint model is estimated. */
export function planOnJointModel(run: RunInputs): PlannedTask[] {
  const needs = [{ stage: estimateJoint.name, subject: ALL }];
  return classesPresent(run).length > 0 ? [{ subject: ALL, needs }] : [];
}
