import { sumOfSquares } from '../../numerics/moments';
import type { UsableFit } from './usable-fit';

/**
 * A model that needs no search and so cannot fail: mean zero, Student's t with 6 degrees of freedom,
 * and a GARCH(1,1) of ordinary persistence whose long-run variance is the sample's mean square.
 */
export function lastResort(returns: readonly number[], heldOut = 0): UsableFit {
  const earlier = returns.slice(0, returns.length - heldOut);
  // If every earlier return is zero, take the scale from the held-out months too.
  const sample = earlier.some((value) => value !== 0) ? earlier : returns;
  const meanSquare = sumOfSquares(sample) / sample.length;
  return {
    specification: {
      variance: 'sGARCH',
      garch: [1, 1],
      arma: [0, 0],
      arfima: false,
      archInMean: 0,
      distribution: 'std',
    },
    parameters: { mu: 0, omega: 0.1 * meanSquare, alpha1: 0.1, beta1: 0.8, shape: 6 },
    fit: null,
    rejected: [],
  };
}
