import type { Sql } from '../../db/database';
import { METHOD_VERSION } from '../method-version';

const JOB_PREFIX = 'task@';

/** A job's name holds its run's method version, so a worker of another version never takes it. */
export const JOB_NAME = JOB_PREFIX + METHOD_VERSION;

/**
 * Adds a graphile-worker job for each task, in the caller's transaction. A duplicate job is
 * harmless, because a worker must claim the task's row first. A job with no delay is dated in 1970,
 * in the order of the tasks, so that it is still due if the clock is set back.
 */
export async function addJobs(sql: Sql, taskIds: number[], delaySeconds = 0): Promise<void> {
  if (taskIds.length === 0) return;
  await sql.query(
    `SELECT graphile_worker.add_job($2 || r.method_version, json_build_object('task', k.id),
       run_at => CASE WHEN $3::float8 > 0 THEN now() + make_interval(secs => $3)
                      ELSE to_timestamp(k.id / 1000.0) END)
     FROM store.tasks k JOIN store.runs r ON r.id = k.run_id WHERE k.id = ANY ($1)`,
    [taskIds, JOB_PREFIX, delaySeconds],
  );
}

/** Replaces jobs that were lost. A backup, for example, holds the tasks but not the queue. */
export async function addJobsForQueuedTasks(sql: Sql): Promise<void> {
  await addJobs(sql, await sql.table('store.tasks').where({ state: 'queued' }).pluck('id'));
}
