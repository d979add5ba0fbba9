import { notesFrom } from '../../vocabulary/note';
import { exposureFlags } from './exposure-flags';
import { intakeFlags } from './intake-flags';
import { layoutFlags } from './layout-flags';
import { marketFlags } from './market-flags';
import { readingFlags } from './reading-flags';

/** Every flag that reading and checking the input files can raise, for `risk.data_quality`. */
export const FLAGS = {
  ...marketFlags,
  ...readingFlags,
  ...exposureFlags,
  ...intakeFlags,
  ...layoutFlags,
};

export const note = notesFrom(FLAGS);
