import { mvlaplace } from './mvlaplace';
import { mvnorm } from './mvnorm';
import { mvt } from './mvt';

export const jointDistributions = { mvnorm, mvt, mvlaplace };

export type JointDistributionName = keyof typeof jointDistributions;

export const jointDistributionNames = Object.keys(jointDistributions) as JointDistributionName[];
