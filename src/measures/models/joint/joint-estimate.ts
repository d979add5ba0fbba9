import type { DailyForecast } from '../../../engine/daily/daily-risk';
import { type ChallengerConstants, estimateJointModel } from '../../../engine/joint/joint-model';
import type { FactorHistory } from '../../../portfolios/markets/monthly-moves';
import type { RiskFactor } from '../../../portfolios/risk-factor';
import type { RiskClass } from '../../../vocabulary/risk-classes';

/** A joint model over 20 days, with the factor that each row of its covariance stands for. */
export interface JointEstimate extends DailyForecast {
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
  const { tilt, monthly } = estimate;
  return {
    ...estimate,
    tilt: tilt && kept(tilt),
    monthly: monthly && {
      ...monthly,
      covariance: kept(monthly.covariance).map(kept),
      only: kept(monthly.only),
    },
    factors: kept(estimate.factors),
    covariance: kept(estimate.covariance).map(kept),
  };
}
