import { ALL, type RiskClass } from '../../../engine/codes';
import type { StoredRun } from '../../stage';
import { type BankPortfolio, classesOf, portfoliosOf } from '../portfolios';
import type { VarRow } from '../result-tables';
import { estimateJoint } from './estimate-joint';
import { type JointEstimate, withinClasses } from './joint-estimate';

/** The portfolios of one class, or of all together, and the model that values them. */
export interface JointValuation {
  readonly riskClass: VarRow['risk_class'];
  readonly classes: readonly RiskClass[];
  readonly confidence: number;
  readonly estimate: JointEstimate;
  readonly portfolios: readonly BankPortfolio[];
}

export async function readJointValuation(run: StoredRun, subject: string): Promise<JointValuation> {
  const classes = classesOf(run, subject);
  return {
    riskClass: subject === ALL ? ALL : classes[0],
    classes,
    confidence: run.settings.confidence,
    estimate: withinClasses(await run.output(estimateJoint, ALL), classes),
    portfolios: portfoliosOf(run, classes),
  };
}
