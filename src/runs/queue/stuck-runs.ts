import type { Database } from '../../db/database';
import { METHOD_VERSION } from '../method-version';
import { advanceRun } from './advance-run';
import { addJobsForQueuedTasks, JOB_NAME } from './jobs';

/**
 * Restarts the runs that are stuck, and returns their ids. A run is stuck when none of its tasks is
 * running, and either none is queued or the queue has no job left. A healthy run never looks like
 * this, because a task's result commits together with the jobs that it unlocks.
 */
export async function moveOnStuckRuns(db: Database): Promise<number[]> {
  const stuck = await db.query<{ id: number }>(
    `SELECT r.id FROM store.runs r JOIN store.tasks k ON k.run_id = r.id
     WHERE r.state = 'running' AND r.method_version = $1
     GROUP BY r.id
     HAVING NOT bool_or(k.state = 'running') AND NOT (bool_or(k.state = 'queued') AND EXISTS (
       SELECT FROM graphile_worker.jobs WHERE task_identifier = $2 AND attempts < max_attempts))`,
    [METHOD_VERSION, JOB_NAME],
  );
  if (stuck.length > 0) await addJobsForQueuedTasks(db);
  for (const { id } of stuck) await db.transaction((sql) => advanceRun(sql, id));
  return stuck.map(({ id }) => id);
}
