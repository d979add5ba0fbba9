import { addScaled, dot } from '../../numerics/vectors';
import type { BookMethod } from './book-method';
import { normalTail } from './delta-normal';

/** x = β·index + e, fitted through the origin. */
export function indexFit(
  moves: Float64Array,
  index: Float64Array,
): { beta: number; residualDeviation: number } {
  const [joint, market] = [dot(moves, index), dot(index, index)];
  const beta = market > 0 ? joint / market : 0;
  const residual = Math.max(0, dot(moves, moves) - beta * joint);
  return { beta, residualDeviation: Math.sqrt(residual / moves.length) };
}

/**
 * Sharpe's diagonal model, with equal weights: a share moves by β times its index, plus a residual
 * that is uncorrelated with all else. Indices, currencies and yields keep their full covariance.
 */
export const singleIndex: BookMethod = {
  name: 'single_index',
  forecaster: (book) => (window) => {
    const days = window[0].length;
    const fits = new Map(
      [...book.indexOf].map(([factor, index], slot) => [
        factor,
        { index, slot, ...indexFit(window[factor], window[index]) },
      ]),
    );
    return {
      ...normalTail,
      outcomes(portfolio, horizonDays) {
        // The days come first, then one place for each residual.
        const outcomes = new Float64Array(days + fits.size);
        for (const [factor, delta] of portfolio.deltas) {
          const loss = -delta * Math.sqrt(horizonDays);
          const fit = fits.get(factor);
          const systematic = (loss * (fit?.beta ?? 1)) / Math.sqrt(days);
          addScaled(outcomes, window[fit?.index ?? factor], systematic);
          if (fit) outcomes[days + fit.slot] = loss * fit.residualDeviation;
        }
        return outcomes;
      },
    };
  },
};
