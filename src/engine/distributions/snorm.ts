import { skewed } from './fernandez-steel';
import { norm } from './norm';

/** The skewed normal. A skew below 1 lengthens the left tail. */
export const snorm = skewed(norm);
