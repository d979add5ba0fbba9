import { skewed } from './fernandez-steel';
import { std } from './std';

/** The skewed Student t. A skew below 1 lengthens the left tail. */
export const sstd = skewed(std);
