import { meanAbsolute } from '../../distributions/distribution';
import { fromPartialCorrelations, largestInverseRoot } from '../lag-polynomial';
import { ExponentialRecursion } from '../recursions/exponential';
import { coordinates, lagged, Slot } from '../slots';
import { MOST_PERSISTENCE, startingValues } from './persistence-shares';
import { alphasOf, betasOf, omega, memoise, sumOfLags, type VarianceModel } from './variance-model';

/**
 * Nelson's exponential GARCH: ln σ² = ω + Σ(αz + γ(|z| − E|z|)) + Σβ ln σ². Neither γ₁ nor
 * γ₁ + γ₂ may be negative: a large shock would lower σ, enlarge the next z, and so feed on itself.
 */
export const eGARCH: VarianceModel = {
  equation(order) {
    const [lags] = order;
    const gammas = lagged('gamma', Slot.gamma, lags);
    const expectedSize = memoise(meanAbsolute);
    return {
      parameters: [omega, ...alphasOf(order), ...betasOf(order), ...gammas],
      coordinates: [
        ...coordinates([omega], -20, 20, 5),
        ...coordinates(alphasOf(order), -3, 3, 1.5),
        ...coordinates(gammas, 0, 3, 0.7),
        ...coordinates(betasOf(order), -MOST_PERSISTENCE, MOST_PERSISTENCE, 1.5),
      ],
      starts: startingValues(order).map(({ alphas, betas }) => [
        0,
        ...alphas.map(() => 0),
        ...alphas.map(() => 1.5 * alphas[0]),
        ...(betas.length === 2 ? [betas[0] / (1 - betas[1]), betas[1]] : betas),
      ]),
      decode(x, _innovation, c) {
        c[Slot.omega] = x[0];
        for (let j = 0; j < lags; j++) {
          c[Slot.alpha + j] = x[1 + j];
          c[Slot.gamma + j] = x[1 + lags + j] - (j > 0 ? c[Slot.gamma] : 0);
        }
        fromPartialCorrelations(x, 1 + 2 * lags, order[1], 1, c, Slot.beta);
      },
      complete(innovation, c) {
        c[Slot.meanAbsolute] = expectedSize(innovation);
      },
      rescaledOmega: (c, scale) =>
        c[Slot.omega] + 2 * Math.log(scale) * (1 - sumOfLags(c, Slot.beta)),
      recursion: (tape) => new ExponentialRecursion(tape, order),
      staysPositive: () => true,
      persistence: (c) => largestInverseRoot(c[Slot.beta], c[Slot.beta + 1]),
    };
  },
};
