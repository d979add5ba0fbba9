import {
  type BankExposures,
  classesOf,
  classesPresent,
  portfoliosOf,
} from '../../../portfolios/exposures/bank-exposures';
import type { RunInputs } from '../../../portfolios/run-inputs';
import type { ClassOrAll, RiskClass } from '../../../vocabulary/risk-classes';
import {
  type FactorSubject,
  type MonthSubject,
  WHOLE_MONTH,
  wholeClass,
} from '../../../vocabulary/subject';
import {
  planForMonth,
  type PlannedTask,
  type Stage,
  type StoredRun,
  task,
  type Task,
  tasksOf,
} from '../../contract/stage';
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
  readonly portfolios: readonly BankExposures[];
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

/** One task for the month, once the challenger is estimated. */
export function planOnJointModel(run: RunInputs): PlannedTask<MonthSubject>[] {
  return planForMonth(run, [task(estimateJoint, WHOLE_MONTH)]);
}

/** A task for each class and one for the classes together, once this model is estimated. */
export function planJointValuations(
  run: RunInputs,
  planned: readonly Task[],
  model: JointStage,
): PlannedTask<FactorSubject<ClassOrAll>>[] {
  return tasksOf(planned, model).flatMap((need) =>
    [...classesPresent(run).map(wholeClass), WHOLE_MONTH].map((subject) => ({
      subject,
      needs: [need],
    })),
  );
}
