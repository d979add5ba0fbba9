import { QuadraticRecursion } from '../recursions/quadratic';
import { Slot } from '../slots';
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
  sumOfLags,
  type VarianceModel,
} from './variance-model';

/** Bollerslev's GARCH: σ² = ω + Σαε² + Σβσ². */
export const sGARCH: VarianceModel = {
  equation(order) {
    const terms = [...alphasOf(order), ...betasOf(order)];
    return {
      parameters: [omega, ...terms],
      coordinates: [omegaCoordinate, ...shareCoordinates(terms)],
      starts: startingValues(order).map((start) => [
        start.omega,
        ...sharesOf([...start.alphas, ...start.betas]),
      ]),
      decode(x, _innovation, c) {
        c[Slot.omega] = x[0];
        const left = takeShares(x, 1, order[0], MOST_PERSISTENCE, c, Slot.alpha);
        takeShares(x, 1 + order[0], order[1], left, c, Slot.beta);
      },
      recursion: (tape) => new QuadraticRecursion(tape, order),
      staysPositive: hasPositiveTerms,
      persistence: (c) => sumOfLags(c, Slot.alpha) + sumOfLags(c, Slot.beta),
    };
  },
};
