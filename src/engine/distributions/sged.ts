import { skewed } from './fernandez-steel';
import { ged } from './ged';

/** The skewed generalised error distribution. A skew below 1 lengthens the left tail. */
export const sged = skewed(ged);
