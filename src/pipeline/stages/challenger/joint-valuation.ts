import type { ClassOrAll, RiskClass } from '../../../vocabulary/risk-classes';
import { type FactorSubject, WHOLE_MONTH } from '../../../vocabulary/subject';
import type { StoredRun } from '../../stage';
import { type BankPortfolio, classesOf, portfoliosOf } from '../portfolios';
import { estimateJoint } from './estimate-joint';
import { type JointEstimate, withinClasses } from './joint-estimate';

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
): Promise<JointValuation> {
  const classes = classesOf(run, riskClass);
  return {
    riskClass,
    classes,
    confidence: run.settings.confidence,
    estimate: withinClasses(await run.output(estimateJoint, WHOLE_MONTH), classes),
    portfolios: portfoliosOf(run, classes),
  };
}
