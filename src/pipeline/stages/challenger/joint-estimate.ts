import {
  type ChallengerConstants,
  estimateJointModel,
  type JointModel,
  LEAST_CHALLENGER_MOVES,
} from '../../../engine/challenger/joint-model';
import type { RiskClass } from '../../../engine/codes';
import { bandSensitivities } from '../../../engine/rates/maturity-bands';
import { Refusal } from '../../../engine/refusal';
import { type FactorPosition, isEmpty } from '../portfolios';
import type { FactorHistory, RiskFactor } from './market-moves';

/** The challenger's joint model, with the factor that each row of its covariance stands for. */
export interface JointEstimate extends JointModel {
  readonly name: string;
  readonly factors: readonly RiskFactor[];
}

export function jointEstimate(
  market: readonly FactorHistory[],
  constants: ChallengerConstants,
): JointEstimate {
  const { fastDecay, slowDecay, degreesOfFreedom, margin } = constants;
  return {
    name: `EWMA(${fastDecay},${slowDecay})×${margin}-t(${degreesOfFreedom})`,
    factors: market.map(({ riskClass, factor, band, bandYield }) => ({
      riskClass,
      factor,
      band,
      bandYield,
    })),
    ...estimateJointModel(
      market.map(({ moves }) => moves),
      constants,
    ),
  };
}

/** The part of the model that covers these classes. */
export function withinClasses(
  estimate: JointEstimate,
  classes: readonly RiskClass[],
): JointEstimate {
  const kept = <T>(list: readonly T[]): T[] =>
    list.filter((_, i) => classes.includes(estimate.factors[i].riskClass));
  return {
    ...estimate,
    factors: kept(estimate.factors),
    covariance: kept(estimate.covariance).map(kept),
  };
}

/** Where a holding's first variable stands among the factors; −1 when it has none. */
export function placeOf(
  factors: readonly RiskFactor[],
  holding: Pick<FactorPosition, 'riskClass' | 'factor'>,
): number {
  return factors.findIndex((f) => f.factor === holding.factor && f.riskClass === holding.riskClass);
}

/** The holdings' loss, in NT$ thousands, for a unit move of each factor. */
export function sensitivitiesOf(
  factors: readonly RiskFactor[],
  holdings: readonly FactorPosition[],
): number[] {
  const sensitivities = factors.map(() => 0);
  for (const holding of holdings) {
    if (isEmpty(holding)) continue;
    const { riskClass, factor, amounts } = holding;
    const first = placeOf(factors, holding);
    if (first < 0) {
      throw new Refusal(
        `The challenger needs ${LEAST_CHALLENGER_MOVES + 1} month-ends of ${riskClass}/${factor} ` +
          `up to the run's month. Load a fuller history, or name another series for ${factor} in ` +
          `the setting ${riskClass}.proxies.`,
      );
    }
    const own =
      riskClass === 'rates'
        ? bandSensitivities(
            amounts,
            amounts.map((_, band) => factors[first + band].bandYield!),
          )
        : [-amounts[0]];
    own.forEach((sensitivity, i) => (sensitivities[first + i] += sensitivity));
  }
  return sensitivities;
}
