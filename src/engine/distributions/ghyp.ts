import { BesselK } from '../numerics/bessel';
import type { Distribution, Innovation, ShapeParameter } from './distribution';
import { Hyperbolic } from './hyperbolic';

/** The distribution with ρ = β/α, ζ = δ√(α² − β²) and λ that has mean 0 and variance 1. */
function generalisedHyperbolic(rho: number, zeta: number, lambda: number): Innovation {
  const bessel = new BesselK().at(lambda, zeta);
  // K(λ+1)/K(λ) and K(λ+2)/K(λ) give the first two moments of the mixing variance.
  const first = lambda / zeta - bessel.byArgument;
  const second = 1 + (2 * (lambda + 1) * first) / zeta;
  const odds = (rho * rho) / (1 - rho * rho);
  const delta = 1 / Math.sqrt(first / zeta + odds * (second - first * first));
  const alpha = zeta / (delta * Math.sqrt(1 - rho * rho));
  const beta = rho * alpha;
  const mu = (-beta * delta * delta * first) / zeta;
  const logHeight =
    lambda * Math.log(zeta / (delta * delta)) - Math.log(2 * Math.PI) / 2 - bessel.log;
  return new Hyperbolic(logHeight, lambda - 0.5, alpha, beta, delta, mu);
}

const hyperbolicParameters: readonly ShapeParameter[] = [
  {
    name: 'skew',
    domain: [-1, 1],
    bounds: [-0.95, 0.95],
    start: 0,
    scale: 'linear',
    curvature: 0.4,
  },
  {
    name: 'shape',
    domain: [0, Infinity],
    bounds: [0.05, 50],
    start: 2,
    scale: 'logarithmic',
    curvature: 0.02,
  },
];

/** The generalised hyperbolic distribution, with skew ρ, shape ζ and ghlambda λ. */
export const ghyp: Distribution = {
  parameters: [
    ...hyperbolicParameters,
    {
      name: 'ghlambda',
      domain: [-Infinity, Infinity],
      bounds: [-6, 6],
      start: -0.5,
      scale: 'linear',
      curvature: 0.002,
    },
  ],
  at: (values) => generalisedHyperbolic(values[0], values[1], values[2]),
};

/** The normal inverse Gaussian: the generalised hyperbolic with λ = −½. */
export const nig: Distribution = {
  parameters: hyperbolicParameters,
  at: (values) => generalisedHyperbolic(values[0], values[1], -0.5),
};
