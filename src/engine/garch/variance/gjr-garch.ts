import { QuadraticRecursion } from '../recursions/quadratic';
import { lagged, Slot } from '../slots';
import {
  MOST_PERSISTENCE,
  startingValues,
  shareCoordinates,
  sharesOf,
  takeShares,
} from './persistence-shares';
import {
  alphasOf,
  betasOf,
  hasPositiveTerms,
  omega,
  omegaCoordinate,
  memoise,
  sumOfLags,
  type VarianceModel,
} from './variance-model';

/**
 * Glosten, Jagannathan and Runkle: σ² = ω + Σ(α + γ·[ε < 0])ε² + Σβσ². The search is over the
 * responses to a rise, α, and to a fall, α + γ, so that neither can be negative.
 */
export const gjrGARCH: VarianceModel = {
  equation(order) {
    const [lags] = order;
    const gammas = lagged('gamma', Slot.gamma, lags);
    const chanceOfFall = memoise((innovation) => innovation.cdf(0));
    return {
      parameters: [omega, ...alphasOf(order), ...betasOf(order), ...gammas],
      coordinates: [
        omegaCoordinate,
        ...shareCoordinates([...alphasOf(order), ...gammas, ...betasOf(order)]),
      ],
      starts: startingValues(order).map((start) => {
        const halves = start.alphas.map((alpha) => alpha / 2);
        return [start.omega, ...sharesOf([...halves, ...halves, ...start.betas])];
      }),
      decode(x, innovation, c) {
        c[Slot.omega] = x[0];
        let left = takeShares(x, 1, lags, MOST_PERSISTENCE, c, Slot.alpha);
        left = takeShares(x, 1 + lags, lags, left, c, Slot.gamma);
        takeShares(x, 1 + 2 * lags, order[1], left, c, Slot.beta);
        for (let j = 0; j < lags; j++) {
          const fall = chanceOfFall(innovation);
          c[Slot.alpha + j] /= 1 - fall;
          c[Slot.gamma + j] = c[Slot.gamma + j] / fall - c[Slot.alpha + j];
        }
      },
      recursion: (tape) => new QuadraticRecursion(tape, order),
      staysPositive: (c) =>
        hasPositiveTerms(c) && [0, 1].every((j) => c[Slot.alpha + j] + c[Slot.gamma + j] >= 0),
      persistence: (c, innovation) =>
        sumOfLags(c, Slot.alpha) +
        sumOfLags(c, Slot.beta) +
        sumOfLags(c, Slot.gamma) * chanceOfFall(innovation),
    };
  },
};
