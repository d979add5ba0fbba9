import { bootstrap } from './bootstrap';
import { deltaNormal, ewma } from './delta-normal';
import { historical } from './historical';
import { monteCarlo } from './monte-carlo';
import { singleIndex } from './single-index';
import type { VarMethod } from './var-method';

export const varMethods: readonly VarMethod[] = [
  deltaNormal,
  ewma,
  singleIndex,
  historical,
  bootstrap,
  monteCarlo,
];
