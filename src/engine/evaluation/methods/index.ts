import { bootstrap } from './bootstrap';
import { challenger } from './challenger';
import { ewma } from './ewma';
import { historical } from './historical';
import type { MonthlyMethod } from './monthly-method';
import { normal } from './normal';
import { univariate } from './univariate';

/** Every method that the walk-forward record compares, in the order shown. */
export const monthlyMethods: readonly MonthlyMethod[] = [
  univariate,
  challenger,
  normal,
  ewma,
  historical,
  bootstrap,
];
