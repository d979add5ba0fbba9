import { startsFor, termsOf } from './dcc';
import { type CorrelationDynamics, numbered } from './dynamics';

/**
 * Cappiello, Engle and Sheppard's asymmetric DCC, which adds g(z⁻z⁻′ − N̄). Q stays positive while
 * a + b + δg < 1, where δ, the asymmetry weight, is the largest eigenvalue of Q̄⁻¹N̄.
 */
export const aDCC: CorrelationDynamics = ([news, memory]) => ({
  names: [...numbered('a', news), ...numbered('g', news), ...numbered('b', memory)],
  starts: startsFor(2 * news, memory),
  decode: (x, asymmetryWeight) =>
    termsOf(x, 0, 2 * news + memory).map((term, i) =>
      i >= news && i < 2 * news ? term / asymmetryWeight : term,
    ),
  weights: (values) => ({
    a: values.slice(0, news),
    g: values.slice(news, 2 * news),
    b: values.slice(2 * news),
  }),
});
