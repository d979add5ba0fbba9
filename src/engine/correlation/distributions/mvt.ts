import { std } from '../../distributions/std';
import { logGamma } from '../../numerics/gamma';
import type { JointDistribution } from './joint-distribution';

export const mvt: JointDistribution = {
  shape: { lower: 2.5, upper: 100, start: 8 },
  logKernel(dimension, shape) {
    const logHeight =
      logGamma((shape + dimension) / 2) -
      logGamma(shape / 2) -
      (dimension / 2) * Math.log(Math.PI * (shape - 2));
    return (distance) => logHeight - ((shape + dimension) / 2) * Math.log1p(distance / (shape - 2));
  },
  margin: (shape) => std.at([shape]),
};
