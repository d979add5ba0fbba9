import { ComponentRecursion } from '../recursions/component';
import { coordinates, Slot } from '../slots';
import { Tape } from '../tape';
import { MOST_PERSISTENCE, startingValues, sharesOf, takeShares } from './persistence-shares';
import {
  alphasOf,
  betasOf,
  hasPositiveTerms,
  omega,
  type Order,
  sumOfLags,
  type VarianceModel,
} from './variance-model';

const rho = { name: 'rho', slot: Slot.rho };
const phi = { name: 'phi', slot: Slot.phi };

/**
 * Engle and Lee's component GARCH: a slow trend q in the variance, and GARCH about it. The search
 * keeps to their condition for a positive variance, Σα + Σβ ≤ ρ < 1 and φ ≤ β₁. Its coordinate for
 * ω is the long-run level of q, ω/(1 − ρ).
 */
export const csGARCH: VarianceModel = {
  objection: (order) =>
    order.includes(0)
      ? 'csGARCH needs an α and a β term to tell its passing component from its lasting one'
      : undefined,
  equation(order) {
    const terms = [...alphasOf(order), ...betasOf(order)];
    return {
      parameters: [omega, ...terms, rho, phi],
      coordinates: [
        ...coordinates([omega], 1e-6, 100, 0.1),
        ...coordinates([rho], 0, MOST_PERSISTENCE, 6),
        ...coordinates([phi], 0, 1, 3),
        ...coordinates(alphasOf(order), 0, 1, 2),
        ...coordinates(betasOf(order), 0, 1, 0.3),
      ],
      starts: startingValues(order).map(({ alphas, betas }) => [
        0.8,
        0.97,
        0.05,
        ...sharesOf([...alphas, ...betas]),
      ]),
      decode(x, _innovation, c) {
        c[Slot.omega] = x[0] * (1 - x[1]);
        c[Slot.rho] = x[1];
        const left = takeShares(x, 3, order[0], x[1], c, Slot.alpha);
        takeShares(x, 3 + order[0], order[1], left, c, Slot.beta);
        c[Slot.phi] = x[2] * c[Slot.beta];
      },
      recursion: (tape) => new ComponentRecursion(tape, order),
      staysPositive: (c) => hasPositiveTerms(c) && neverLowersVariance(c, order),
      persistence: (c) => Math.max(c[Slot.rho], sumOfLags(c, Slot.alpha) + sumOfLags(c, Slot.beta)),
    };
  },
};

/**
 * Checks the impulse response to one shock. If it lowers any later variance, a large enough shock
 * makes that variance negative.
 */
function neverLowersVariance(c: Float64Array, order: Order): boolean {
  const tape = new Tape(200, 2);
  tape.coefficients.set(c);
  tape.startMoment = 0;
  tape.shocks[2] = 1;
  // The floor keeps rounding from turning a variance of exactly zero negative.
  tape.coefficients[Slot.omega] = 1e-12;
  new ComponentRecursion(tape, order).forwardPass(0, tape.length);
  return tape.sigmas.every((sigma) => sigma >= 0);
}
