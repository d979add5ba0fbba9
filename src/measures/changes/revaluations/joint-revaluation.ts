import { ALL } from '../../../engine/codes';
import { tiltedVolatility } from '../../../engine/daily/daily-risk';
import { unitStudentTail } from '../../../engine/joint/joint-model';
import {
  type BankExposures,
  classesOf,
  type FactorPosition,
  portfoliosOf,
} from '../../../portfolios/exposures/bank-exposures';
import { sensitivitiesOf } from '../../../portfolios/exposures/exposure-portfolio';
import { marketMoves } from '../../../portfolios/markets/monthly-moves';
import { placeOf } from '../../../portfolios/risk-factor';
import type { JointMethod } from '../../../vocabulary/methods';
import { WHOLE_MONTH } from '../../../vocabulary/subject';
import { hasTask, type StoredRun } from '../../contract/stage';
import { estimateDaily } from '../../models/joint/estimate-daily';
import { estimateJoint } from '../../models/joint/estimate-joint';
import {
  type JointEstimate,
  jointEstimate,
  withinClasses,
} from '../../models/joint/joint-estimate';
import type { JointStage } from '../../models/joint/joint-valuation';
import { asLastMonth, type Revaluation, type Revalued } from './revaluation';

interface Input {
  readonly method: JointMethod;
  readonly byFactor: boolean;
  readonly confidence: number;
  readonly before: JointEstimate;
  readonly after: JointEstimate;
  readonly portfolios: readonly BankExposures[];
}

/** The joint models have constants and no fitted parameters, so only a setting has a model effect. */
const jointRevaluation = (
  method: JointMethod,
  model: JointStage,
  onTodaysMarket: (run: StoredRun, previous: StoredRun) => JointEstimate | Promise<JointEstimate>,
): Revaluation<Input> => ({
  async read(run, previous, subject) {
    const classes = classesOf(run, subject.riskClass);
    if (![run, previous].every(({ tasks }) => hasTask(tasks, model, WHOLE_MONTH))) return null;
    return {
      method,
      byFactor: subject.riskClass !== ALL,
      confidence: previous.settings.confidence,
      before: withinClasses(await previous.output(model, WHOLE_MONTH), classes),
      after: withinClasses(await onTodaysMarket(run, previous), classes),
      portfolios: asLastMonth(run, previous, (inputs) => portfoliosOf(inputs, classes)),
    };
  },

  compute({ method, byFactor, confidence, before, after, portfolios }) {
    const unit = unitStudentTail(before.degreesOfFreedom, 1 - confidence).var;
    const knownTo = (model: JointEstimate, holdings: readonly FactorPosition[]): FactorPosition[] =>
      holdings.filter((held) => placeOf(model.factors, held) >= 0);
    const varOf = (model: JointEstimate, holdings: readonly FactorPosition[]): number =>
      unit * tiltedVolatility(model, sensitivitiesOf(model.factors, knownTo(model, holdings)));

    const revalue = (
      bank: string,
      factor: string,
      holdings: readonly FactorPosition[],
    ): Revalued => {
      const lasting = knownTo(after, knownTo(before, holdings));
      // A factor that last month's model did not know is new exposure, valued on today's market.
      const added = varOf(after, holdings) - varOf(after, lasting);
      return {
        bank,
        factor,
        method,
        repositioned: varOf(before, holdings) + added,
        marketEffect: varOf(after, lasting) - varOf(before, lasting),
      };
    };
    return portfolios.flatMap(({ bank, holdings }) => [
      ...(byFactor ? holdings.map((held) => revalue(bank, held.factor, [held])) : []),
      revalue(bank, ALL, holdings),
    ]);
  },
});

export const challengerRevaluation = jointRevaluation(
  'challenger',
  estimateJoint,
  (run, previous) =>
    jointEstimate(asLastMonth(run, previous, marketMoves), previous.settings.challenger),
);

export const dailyRevaluation = jointRevaluation('daily', estimateDaily, (run) =>
  run.output(estimateDaily, WHOLE_MONTH),
);
