import type { Database, Sql } from '../../db/database';
import { LOCKS } from '../../db/locks';
import { advanceRun, lockRun } from './advance-run';
import { addJobs } from './jobs';

/** A worker that has not reported for this long counts as dead. */
const SILENCE_SECONDS = 15;
/** A task fails after this many attempts, since it is probably what kills its workers. */
const MOST_ATTEMPTS = 20;

export interface OrphanedTask {
  readonly id: number;
  readonly run: number;
  readonly stage: string;
  readonly subject: string;
}

/**
 * Queues the tasks of dead workers again. A worker is dead when its connection has closed, which
 * frees its lock at once, or when its heartbeat has stopped because it is frozen or cut off. A slow
 * task does not stop the heartbeat.
 */
export async function takeOverFromDeadWorkers(db: Database, self: string): Promise<OrphanedTask[]> {
  const dead = await db.query<{ id: string; application: string; silent: boolean }>(
    `SELECT id, application, now() - seen_at > make_interval(secs => $2) AS silent
     FROM store.workers
     WHERE id <> $1 AND (now() - seen_at > make_interval(secs => $2)
                         OR pg_try_advisory_xact_lock_shared($3, hashtext(id)))`,
    [self, SILENCE_SECONDS, LOCKS.worker],
  );
  for (const { id, application, silent } of dead) {
    if (silent && application !== db.application) await disconnect(db, application);
    await db.table('store.workers').where({ id }).delete();
  }
  await db.query(
    `SELECT graphile_worker.force_unlock_workers(array_agg(DISTINCT locked_by))
     FROM graphile_worker.jobs
     WHERE locked_by IS NOT NULL AND locked_by NOT IN (SELECT id FROM store.workers)
     HAVING count(*) > 0`,
  );
  const orphans = await db.query<OrphanedTask & { attempt: number }>(
    `SELECT id, run_id AS run, stage, subject, attempt FROM store.tasks
     WHERE state = 'running' AND worker NOT IN (SELECT id FROM store.workers)`,
  );
  for (const orphan of orphans) await db.transaction((sql) => requeue(sql, orphan));
  return orphans;
}

/** Closes a silent worker's connections, since it may have frozen in a transaction that holds locks. */
async function disconnect(sql: Sql, application: string): Promise<void> {
  await sql.query(
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
     WHERE application_name = $1 AND usename = current_user`,
    [application],
  );
}

async function requeue(sql: Sql, task: OrphanedTask & { attempt: number }): Promise<void> {
  await lockRun(sql, task.run);
  const hopeless = task.attempt % MOST_ATTEMPTS === 0;
  const changed = await sql
    .table('store.tasks')
    .where({ id: task.id, attempt: task.attempt, state: 'running' })
    .update({ state: hopeless ? 'failed' : 'queued', error: 'Its worker died.' })
    .returning('id');
  if (changed.length === 0) return;
  if (hopeless) await advanceRun(sql, task.run);
  else await addJobs(sql, [task.id]);
}
