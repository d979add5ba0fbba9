import type { VarMethod } from '../var-method';
import { bootstrap } from './bootstrap';
import { challenger } from './challenger';
import { ewma } from './ewma';
import { historical } from './historical';
import { normal } from './normal';
import { univariate } from './univariate';

/** Every method that the walk-forward record compares, in the order shown. */
export const varMethods: readonly VarMethod[] = [
  univariate,
  challenger,
  normal,
  ewma,
  historical,
  bootstrap,
];
