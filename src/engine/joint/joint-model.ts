import type { TailRisk } from '../numerics/sample-tail';
import { studentDensity, studentQuantile } from '../numerics/student';

export interface ChallengerConstants {
  /** Monthly decay of the fast exponential weighting, which follows the last few months. */
  readonly fastDecay: number;
  /** Monthly decay of the slow exponential weighting, which spans the last few years. */
  readonly slowDecay: number;
  readonly degreesOfFreedom: number;
  /** Multiplies every volatility, to allow for the error in its estimate. */
  readonly margin: number;
}

export const CHALLENGER_CONSTANTS: ChallengerConstants = {
  fastDecay: 0.8,
  slowDecay: 0.97,
  degreesOfFreedom: 5,
  margin: 1.1,
};

/** The fewest monthly moves that a volatility is estimated from. */
export const LEAST_CHALLENGER_MOVES = 12;

/** Next month's moves of the risk factors: multivariate Student t with mean zero. */
export interface JointModel {
  /** The covariance of the moves, not the t's scale matrix. It may be singular. */
  readonly covariance: readonly (readonly number[])[];
  readonly degreesOfFreedom: number;
}

/**
 * The challenger: Σ = margin² · Σₖ wₖ·xₖxₖ′, where xₖ is the move k months ago and w is the mean of
 * a fast and a slow exponential weighting.
 *
 * `moves[factor]` runs oldest first, and all end in the same month. A shorter series has its
 * weights scaled up to one, so its variance is what it would be alone and Σ stays positive
 * semi-definite.
 */
export function estimateJointModel(
  moves: readonly (readonly number[])[],
  { fastDecay, slowDecay, degreesOfFreedom, margin }: ChallengerConstants = CHALLENGER_CONSTANTS,
): JointModel {
  const weightAt = (age: number): number =>
    (1 - fastDecay) * fastDecay ** age + (1 - slowDecay) * slowDecay ** age;
  const weighted = moves.map((series) => {
    const total = series.reduce((sum, _, age) => sum + weightAt(age), 0);
    return Float64Array.from(
      series.toReversed(),
      (move, age) => margin * move * Math.sqrt(weightAt(age) / total),
    );
  });
  const covariance = weighted.map((a) =>
    weighted.map((b) => {
      let sum = 0;
      for (let age = Math.min(a.length, b.length) - 1; age >= 0; age--) sum += a[age] * b[age];
      return sum;
    }),
  );
  return { covariance, degreesOfFreedom };
}

/** VaR and ES of a Student t loss with variance 1. */
export function unitStudentTail(degreesOfFreedom: number, tailProbability: number): TailRisk {
  const t = -studentQuantile(tailProbability, degreesOfFreedom);
  const scale = Math.sqrt((degreesOfFreedom - 2) / degreesOfFreedom);
  const beyond =
    (studentDensity(t, degreesOfFreedom) * (degreesOfFreedom + t * t)) / (degreesOfFreedom - 1);
  return { var: scale * t, es: (scale * beyond) / tailProbability };
}

/**
 * A portfolio's loss for a unit move of each factor: −exposure for a log return, and
 * position·T/(1 + T·R) for a band's yield.
 */
export type Sensitivities = readonly number[];

/** The covariance of two portfolios' losses, a′Σb. */
export function lossCovariance(
  { covariance }: JointModel,
  a: Sensitivities,
  b: Sensitivities,
): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) {
    if (a[i] === 0) continue;
    const row = covariance[i];
    let inner = 0;
    for (let j = 0; j < b.length; j++) inner += row[j] * b[j];
    total += a[i] * inner;
  }
  return total;
}

/** The standard deviation of a portfolio's monthly loss. */
export function lossVolatility(model: JointModel, sensitivities: Sensitivities): number {
  return Math.sqrt(Math.max(0, lossCovariance(model, sensitivities, sensitivities)));
}

/** A portfolio's VaR and ES over one month. */
export function jointTailRisk(
  model: JointModel,
  sensitivities: Sensitivities,
  tailProbability: number,
): TailRisk {
  const unit = unitStudentTail(model.degreesOfFreedom, tailProbability);
  const volatility = lossVolatility(model, sensitivities);
  return { var: unit.var * volatility, es: unit.es * volatility };
}
