import { FractionalRecursion, TRUNCATION } from '../recursions/fractional';
import { coordinates, Slot } from '../slots';
import { MOST_PERSISTENCE, takeShares } from './persistence-shares';
import {
  alphasOf,
  betasOf,
  omega,
  omegaCoordinate,
  sumOfLags,
  type VarianceModel,
} from './variance-model';

const memory = { name: 'd', slot: Slot.memory };

/**
 * Baillie, Bollerslev and Mikkelsen's fractionally integrated GARCH. Its variance is positive when
 * every past ε² has a weight that is not negative. Those weights are linear in α₁, so the
 * coordinate of α₁ is its place in the interval that they allow.
 */
export const fiGARCH: VarianceModel = {
  equation(order) {
    const [alphas, betas] = order;
    const allowed = new AllowedAlpha();
    return {
      parameters: [omega, ...alphasOf(order), ...betasOf(order), memory],
      coordinates: [
        { ...omegaCoordinate, curvature: 3 },
        ...coordinates([memory], 0.001, 1, 1),
        ...coordinates(betasOf(order), 0, 1, 0.5),
        ...coordinates(alphasOf(order).slice(0, 1), 0, 1, 0.5),
        ...coordinates(alphasOf(order).slice(1), 0, 1, 2),
      ],
      starts: [
        [0.1, 0.4, 0.45, 0.3],
        [0.4, 0.1, 0.1, 0.3],
        [0.02, 0.8, 0.8, 0.2],
        [0.1, 0.1, 0.8, 0.5],
      ].map(([level, d, beta, place]) => [
        level,
        d,
        ...[beta, 0].slice(0, betas),
        ...[place, 0].slice(0, alphas),
      ]),
      decode(x, _innovation, c) {
        c[Slot.omega] = x[0];
        c[Slot.memory] = x[1];
        // With no α term the first weight is d − β₁.
        takeShares(x, 2, betas, MOST_PERSISTENCE * (alphas === 0 ? x[1] : 1), c, Slot.beta);
        if (alphas === 0) return;
        if (alphas === 2) c[Slot.alpha + 1] = x[3 + betas];
        const { low, high } = allowed.given(c);
        c[Slot.alpha] = low <= high ? low + x[2 + betas] * (high - low) : NaN;
      },
      recursion: (tape) => new FractionalRecursion(tape, order),
      staysPositive(c) {
        const { low, high } = allowed.given(c);
        return c[Slot.omega] > 0 && c[Slot.alpha] >= low - 1e-9 && c[Slot.alpha] <= high + 1e-9;
      },
      persistence: (c) => Math.max(1, c[Slot.memory], sumOfLags(c, Slot.beta)),
      integrated: true,
    };
  },
};

/** The interval of α₁ in which no past ε² has a negative weight, given the other coefficients. */
class AllowedAlpha {
  low = NaN;
  high = NaN;

  given(c: Float64Array): this {
    let low = 0;
    let high = MOST_PERSISTENCE - c[Slot.alpha + 1];
    // With gₖ the weights of (1 − L)^d / (1 − β(L)), lag k weighs α₁gₖ₋₁ + α₂gₖ₋₂ − gₖ.
    let fractional = 1;
    let last = 1;
    let beforeLast = 0;
    for (let k = 1; k <= TRUNCATION; k++) {
      fractional *= (k - 1 - c[Slot.memory]) / k;
      const next = fractional + c[Slot.beta] * last + c[Slot.beta + 1] * beforeLast;
      const needed = next - c[Slot.alpha + 1] * beforeLast;
      if (last > 1e-200 && needed > low * last) low = needed / last;
      if (last < -1e-200 && needed > high * last) high = needed / last;
      beforeLast = last;
      last = next;
      if (Math.abs(last) + Math.abs(beforeLast) < 1e-100) break;
    }
    this.low = low;
    this.high = high + 1e-12;
    return this;
  }
}
