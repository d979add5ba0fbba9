import { sged, snorm, sstd } from './fernandez-steel';
import { ged } from './ged';
import { ghst } from './ghst';
import { ghyp, nig } from './ghyp';
import { jsu } from './jsu';
import { norm } from './norm';
import { std } from './std';

/** Every distribution of the standardised shock, in the order that the model search tries them. */
export const distributions = { sged, sstd, nig, snorm, ged, std, norm, ghyp, jsu, ghst };

export type DistributionName = keyof typeof distributions;

export const distributionNames = Object.keys(distributions) as DistributionName[];
