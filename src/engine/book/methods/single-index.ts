import { addScaled } from '../../numerics/vectors';
import type { Book } from '../book';
import type { BookForecast, BookMethod } from './book-method';
import { rootWeights } from './day-weights';
import { normalTail } from './delta-normal';

/** Weighted least squares of x = β·index + e, with no constant. `roots` come from `rootWeights`. */
export function indexFit(
  moves: Float64Array,
  index: Float64Array,
  roots: Float64Array,
): { beta: number; residualDeviation: number } {
  let [own, joint, market] = [0, 0, 0];
  for (let t = 0; t < roots.length; t++) {
    const x = roots[t] * moves[t];
    const m = roots[t] * index[t];
    own += x * x;
    joint += x * m;
    market += m * m;
  }
  const beta = market > 0 ? joint / market : 0;
  return { beta, residualDeviation: Math.sqrt(Math.max(0, own - beta * joint)) };
}

/**
 * Sharpe's diagonal model: a share moves by β times its index, plus a residual that is uncorrelated
 * with all else. Indices, currencies and yields keep their full covariance.
 */
function diagonalForecast(
  book: Book,
  window: readonly Float64Array[],
  decay: number,
): BookForecast {
  const days = window[0].length;
  const roots = rootWeights(days, decay);
  const fits = new Map(
    [...book.indexOf].map(([factor, index], slot) => [
      factor,
      { index, slot, ...indexFit(window[factor], window[index], roots) },
    ]),
  );
  return {
    ...normalTail,
    outcomes(revaluer, horizonDays) {
      // The days come first, then one place for each residual.
      const outcomes = new Float64Array(days + fits.size);
      for (const [factor, delta] of revaluer.deltas) {
        const loss = -delta * Math.sqrt(horizonDays);
        const fit = fits.get(factor);
        addScaled(outcomes, window[fit?.index ?? factor], loss * (fit?.beta ?? 1));
        if (fit) outcomes[days + fit.slot] = loss * fit.residualDeviation;
      }
      for (let t = 0; t < days; t++) outcomes[t] *= roots[t];
      return outcomes;
    },
  };
}

export const singleIndex: BookMethod = {
  name: 'single_index',
  forecaster: (book) => (window) => diagonalForecast(book, window, 1),
};

export const ewmaSingleIndex: BookMethod = {
  name: 'ewma_single_index',
  forecaster:
    (book, { decay }) =>
    (window) =>
      diagonalForecast(book, window, decay),
};
