import type { Month } from '../../../engine/calendar/month';
import { ALL } from '../../../engine/codes';
import type { ExposedPortfolio } from '../../../engine/scenarios/revaluation';
import type { Wording } from '../../../engine/wording';
import type { PlannedTask, RunInputs } from '../../stage';
import { estimateJoint } from '../challenger/estimate-joint';
import { sensitivitiesOf } from '../challenger/joint-estimate';
import type { RiskFactor } from '../challenger/market-moves';
import { classesPresent, type FactorPosition } from '../portfolios';
import type { ScenarioRow } from './scenario-tables';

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

/** The `i`-th row of a list of scenarios. */
export function scenarioRow(
  { name, family, title, remark }: Omit<Scenario, 'shock'>,
  i: number,
  applied: boolean,
): ScenarioRow {
  return {
    scenario: name,
    position: i + 1,
    family,
    title: title[0],
    title_zh: title[1],
    applied,
    remark: remark?.[0] ?? null,
    remark_zh: remark?.[1] ?? null,
  };
}
