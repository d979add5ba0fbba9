import { ged } from '../../distributions/ged';
import { BesselK } from '../../numerics/bessel';
import type { JointDistribution } from './joint-distribution';

/** A normal whose variance is exponential: f ∝ (q/2)^(ν/2)·K_ν(√(2q)), with ν = 1 − dimension/2. */
export const mvlaplace: JointDistribution = {
  logKernel(dimension) {
    const order = 1 - dimension / 2;
    const logHeight = Math.LN2 - (dimension / 2) * Math.log(2 * Math.PI);
    const bessel = new BesselK();
    return (distance) => {
      // The density has a pole at the centre.
      const q = Math.max(distance, 1e-12);
      return logHeight + (order / 2) * Math.log(q / 2) + bessel.at(order, Math.sqrt(2 * q)).log;
    };
  },
  margin: () => ged.at([1]),
};
