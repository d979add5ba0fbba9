import { logGamma } from '../numerics/gamma';
import type { Distribution, Innovation } from './distribution';
import { Hyperbolic } from './hyperbolic';

function skewStudent(skew: number, shape: number): Innovation {
  const delta = 1 / Math.sqrt((1 + (2 * skew * skew) / ((shape - 2) * (shape - 4))) / (shape - 2));
  const beta = skew / delta;
  const logHeight =
    shape * Math.log(delta) +
    (1 - shape / 2) * Math.LN2 -
    logGamma(shape / 2) -
    Math.log(2 * Math.PI) / 2;
  // α = |β|. The density has a finite limit at zero skew, but its two factors do not.
  const alpha = Math.hypot(beta, 1e-9);
  return new Hyperbolic(
    logHeight,
    -(shape + 1) / 2,
    alpha,
    beta,
    delta,
    (-skew * delta) / (shape - 2),
  );
}

/** The generalised hyperbolic skew Student, with skew βδ: one tail is a power, one exponential. */
export const ghst: Distribution = {
  parameters: [
    {
      name: 'skew',
      domain: [-Infinity, Infinity],
      bounds: [-80, 80],
      start: -0.1,
      scale: 'linear',
      curvature: 0.01,
    },
    {
      name: 'shape',
      domain: [4, Infinity],
      bounds: [4.1, 50],
      start: 8,
      scale: 'reciprocal',
      curvature: 1.5,
    },
  ],
  at: (values) => skewStudent(values[0], values[1]),
};
