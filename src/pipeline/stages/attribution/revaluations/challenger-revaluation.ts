import {
  type ChallengerConstants,
  lossVolatility,
  unitStudentTail,
} from '../../../../engine/challenger/joint-model';
import { ALL } from '../../../../engine/codes';
import { WHOLE_MONTH } from '../../../../vocabulary/subject';
import { hasTask } from '../../../stage';
import { estimateJoint } from '../../challenger/estimate-joint';
import { type JointEstimate, jointEstimate, withinClasses } from '../../challenger/joint-estimate';
import { type BankPortfolio, classesOf, type FactorPosition, portfoliosOf } from '../../portfolios';
import { type FactorHistory, marketMoves, placeOf, sensitivitiesOf } from '../../risk-factors';
import { asLastMonth, type Revaluation, type Revalued } from './revaluation';

interface Input {
  readonly byFactor: boolean;
  readonly confidence: number;
  readonly constants: ChallengerConstants;
  readonly before: JointEstimate;
  readonly market: readonly FactorHistory[];
  readonly portfolios: readonly BankPortfolio[];
}

/** The challenger has constants and no fitted parameters, so only a setting has a model effect. */
export const challengerRevaluation: Revaluation<Input> = {
  async read(run, previous, subject) {
    const classes = classesOf(run, subject.riskClass);
    if (!hasTask(previous.tasks, estimateJoint, WHOLE_MONTH)) return null;
    return {
      byFactor: subject.riskClass !== ALL,
      confidence: previous.settings.confidence,
      constants: previous.settings.challenger,
      before: withinClasses(await previous.output(estimateJoint, WHOLE_MONTH), classes),
      market: asLastMonth(run, previous, marketMoves).filter((f) => classes.includes(f.riskClass)),
      portfolios: asLastMonth(run, previous, (inputs) => portfoliosOf(inputs, classes)),
    };
  },

  compute({ byFactor, confidence, constants, before, market, portfolios }) {
    const after = jointEstimate(market, constants);
    const unit = unitStudentTail(constants.degreesOfFreedom, 1 - confidence).var;
    const knownTo = (model: JointEstimate, holdings: readonly FactorPosition[]): FactorPosition[] =>
      holdings.filter((held) => placeOf(model.factors, held) >= 0);
    const varOf = (model: JointEstimate, holdings: readonly FactorPosition[]): number =>
      unit * lossVolatility(model, sensitivitiesOf(model.factors, knownTo(model, holdings)));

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
        method: 'challenger',
        repositioned: varOf(before, holdings) + added,
        marketEffect: varOf(after, lasting) - varOf(before, lasting),
      };
    };
    return portfolios.flatMap(({ bank, holdings }) => [
      ...(byFactor ? holdings.map((held) => revalue(bank, held.factor, [held])) : []),
      revalue(bank, ALL, holdings),
    ]);
  },
};
