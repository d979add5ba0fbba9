import type { JointGarch } from '../../../engine/correlation/joint-garch';
import { type ClassExposures, classExposures } from '../../../portfolios/exposures/positions';
import type { PriceFactor } from '../../../portfolios/markets/price-series';
import { standIns } from '../../../portfolios/markets/stand-ins';
import type { PriceClass } from '../../../vocabulary/risk-classes';
import {
  byClass,
  type PlannedTask,
  type StoredRun,
  type Task,
  task,
  tasksOf,
} from '../../contract/stage';
import { estimateCorrelation } from './estimate-correlation';
import { estimateFactor } from './estimate-factor';
import { jointModelOf } from './joint-parameters';
import { storedModel, valuesOf } from './stored-model';

/** The positions of a class of prices, and its multivariate model. */
export interface ClassValuation {
  readonly riskClass: PriceClass;
  readonly name: string;
  /** The factors of the model. They include every held factor except the stand-ins. */
  readonly factors: readonly string[];
  readonly returns: readonly (readonly number[])[];
  readonly model: JointGarch;
  readonly exposures: ClassExposures;
  readonly standIns: readonly string[];
  readonly confidence: number;
}

/** A task for each class of prices, once its factors and their correlations are estimated. */
export function planClassValuations(planned: readonly Task[]): PlannedTask<PriceFactor>[] {
  return byClass(tasksOf(planned, estimateFactor, estimateCorrelation));
}

export async function readClassValuation(
  run: StoredRun,
  subject: PriceFactor,
): Promise<ClassValuation> {
  const { riskClass } = subject;
  const estimate = await run.output(estimateCorrelation, subject);
  const values = valuesOf(await run.rows('parameters', [task(estimateCorrelation, subject)]));
  const margins = await Promise.all(
    estimate.factors.map((factor) => storedModel(run, { riskClass, factor }, 'full')),
  );
  return {
    riskClass,
    name: estimate.model,
    factors: estimate.factors,
    returns: margins.map(({ returns }) => returns),
    model: jointModelOf(estimate, values, margins),
    exposures: classExposures(run, riskClass),
    standIns: standIns(run).flatMap((one) => (one.riskClass === riskClass ? one.factor : [])),
    confidence: run.settings.confidence,
  };
}
