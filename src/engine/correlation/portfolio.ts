import { EigenvalueDecomposition } from 'ml-matrix';
import type { Innovation } from '../distributions/distribution';
import { tailRisk } from '../garch/tail-risk';
import type { TailRisk } from '../numerics/sample-tail';
import { dot } from '../numerics/vectors';
import { Refusal } from '../refusal';

export type SquareMatrix = readonly (readonly number[])[];

/** Next month's returns: an elliptical distribution with these moments. */
export interface JointForecast {
  readonly means: readonly number[];
  readonly sigmas: readonly number[];
  readonly correlation: SquareMatrix;
  /** The distribution of any combination of the returns, standardised. */
  readonly innovation: Innovation;
}

/** Why this is not a correlation matrix; undefined if it is one. It may be singular. */
export function objectionToMatrix(matrix: SquareMatrix): string | undefined {
  const wellFormed = matrix.every(
    (row, i) =>
      row.length === matrix.length &&
      row.every((value, j) => Math.abs(value - (i === j ? 1 : matrix[j][i])) < 1e-9),
  );
  if (!wellFormed) return 'they must form a symmetric square of numbers with ones on its diagonal';
  const least = Math.min(
    ...new EigenvalueDecomposition(
      matrix.map((row) => [...row]),
      { assumeSymmetric: true },
    ).realEigenvalues,
  );
  if (least > -1e-6) return undefined;
  return `they contradict one another, and some portfolio would have a negative variance (an eigenvalue is ${least.toPrecision(3)})`;
}

/**
 * Gives the monthly VaR and ES of exposures v, in their own units. The loss has mean −v′μ and
 * variance v′Hv, where H is the covariance. Both figures are floored at 0: the expected gain of a
 * close hedge can outweigh its risk, and a negative VaR would offset other risks in a total.
 */
export function portfolioRisk(
  forecast: JointForecast,
  confidence: number,
): (exposures: readonly number[]) => TailRisk {
  const { means, sigmas, correlation, innovation } = forecast;
  const objection = objectionToMatrix(correlation);
  if (objection !== undefined) throw new Refusal(`The correlations cannot be used: ${objection}.`);
  const unit = tailRisk({ mean: 0, sigma: 1, innovation }, confidence);
  return (exposures) => {
    if (exposures.length !== means.length) {
      throw new Refusal(`There are ${exposures.length} exposures for ${means.length} factors.`);
    }
    const risks = exposures.map((exposure, i) => exposure * sigmas[i]);
    const gain = dot(exposures, means);
    const variance = risks.reduce((sum, risk, i) => sum + risk * dot(risks, correlation[i]), 0);
    const deviation = Math.sqrt(Math.max(0, variance));
    return {
      var: Math.max(0, deviation * unit.var - gain),
      es: Math.max(0, deviation * unit.es - gain),
    };
  };
}
