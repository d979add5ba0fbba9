import type { Flag } from '../../ingest/dataset';
import { type StoredRun, tasksOf } from '../contract/stage';
import { intake } from './intake';
import { quality } from './quality';

/** The flags that the run raised on its inputs. */
export function flagsIn(run: StoredRun): Promise<Flag[]> {
  return run.rows('data_quality', tasksOf(run.tasks, quality, intake));
}
