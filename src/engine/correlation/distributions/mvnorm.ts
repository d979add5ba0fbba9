import { norm } from '../../distributions/norm';
import type { JointDistribution } from './joint-distribution';

export const mvnorm: JointDistribution = {
  logKernel: (dimension) => (distance) => -(dimension * Math.log(2 * Math.PI) + distance) / 2,
  margin: () => norm.at([]),
};
