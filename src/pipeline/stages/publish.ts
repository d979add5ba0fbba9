import { ALL } from '../../engine/codes';
import type { Stage } from '../stage';

/**
 * The gate before publishing: it needs every other task. The transaction that finishes it also
 * makes the run its month's current one, so readers see a whole month or none of it.
 */
export const publish: Stage<null, null> = {
  id: 'publish',
  name: 'publish',
  plan: (_run, planned) => [{ subject: ALL, needs: planned }],
  read: () => null,
  compute: () => ({ output: null, tables: [] }),
};
