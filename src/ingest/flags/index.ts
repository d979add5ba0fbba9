import { exposureFlags } from './exposure-flags';
import { intakeFlags } from './intake-flags';
import { marketFlags } from './market-flags';
import { notesFrom } from '../../vocabulary/note';
import { readingFlags } from './reading-flags';

/** Every flag that reading and checking the input files can raise, for `risk.data_quality`. */
export const FLAGS = { ...marketFlags, ...readingFlags, ...exposureFlags, ...intakeFlags };

export const note = notesFrom(FLAGS);
