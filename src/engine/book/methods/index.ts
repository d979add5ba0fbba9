import type { BookMethod } from './book-method';
import { bootstrap } from './bootstrap';
import { daily } from './daily';
import { deltaNormal, ewma } from './delta-normal';
import { historical } from './historical';
import { monteCarlo } from './monte-carlo';
import { ewmaSingleIndex, singleIndex } from './single-index';

export const bookMethods: readonly BookMethod[] = [
  deltaNormal,
  ewma,
  singleIndex,
  ewmaSingleIndex,
  historical,
  bootstrap,
  monteCarlo,
  daily,
];
