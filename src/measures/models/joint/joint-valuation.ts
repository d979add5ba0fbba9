import type { ClassOrAll, RiskClass } from '../../../vocabulary/risk-classes';
import { type FactorSubject, type MonthSubject, WHOLE_MONTH } from '../../../vocabulary/subject';
import type { Stage, StoredRun } from '../../contract/stage';
import {
  type BankPortfolio,
  classesOf,
  portfoliosOf,
} from '../../../portfolios/exposures/bank-exposures';
import { estimateJoint } from './estimate-joint';
import { type JointEstimate, withinClasses } from './joint-estimate';

/** A stage that estimates a model of all the classes. */
export type JointStage = Stage<MonthSubject, unknown, JointEstimate>;

/** The portfolios of one class, or of all together, and the model that values them. */
export interface JointValuation {
  readonly riskClass: ClassOrAll;
  readonly classes: readonly RiskClass[];
  readonly confidence: number;
  readonly estimate: JointEstimate;
  readonly portfolios: readonly BankPortfolio[];
}

export async function readJointValuation(
  run: StoredRun,
  { riskClass }: FactorSubject<ClassOrAll>,
  model: JointStage = estimateJoint,
): Promise<JointValuation> {
  const classes = classesOf(run, riskClass);
  return {
    riskClass,
    classes,
    confidence: run.settings.confidence,
    estimate: withinClasses(await run.output(model, WHOLE_MONTH), classes),
    portfolios: portfoliosOf(run, classes),
  };
}
