import type { Sql } from '../../db/database';
import { NOW } from '../../db/tables';
import { addNotice } from '../alerts/notices';
import { withFollowers } from '../planning/plan';
import { readTasks, type RunRecord } from '../run-record';
import { publishOrHold } from '../standing/publish-run';
import { addJobs } from './jobs';

type LockedRun = Pick<RunRecord, 'id' | 'month' | 'state' | 'kind'>;

/** The state of a run whose tasks are all done. `publishOrHold` then decides on an official run. */
const STATE_WHEN_DONE = { official: 'running', trial: 'trial', monitor: 'finished' } as const;

/**
 * Lock a run before changing the state of one of its tasks. Otherwise two tasks that end together
 * could each see the other as unfinished, and a task that needs both would never be queued.
 */
export async function lockRun(sql: Sql, runId: number): Promise<LockedRun> {
  const [run] = await sql.query<LockedRun>(
    'SELECT id, month, state, kind FROM store.runs WHERE id = $1 FOR NO KEY UPDATE',
    [runId],
  );
  return run;
}

/**
 * Queues the tasks that have become ready, blocks those behind a failure, and ends the run when
 * nothing is left. Call it in the transaction that changed a task.
 */
export async function advanceRun(sql: Sql, runId: number): Promise<void> {
  return advanceLockedRun(sql, await lockRun(sql, runId));
}

export async function advanceLockedRun(sql: Sql, run: LockedRun): Promise<void> {
  if (run.state !== 'running') return;
  const runId = run.id;
  const [{ ready, failing, open }] = await sql.query<{
    ready: number[];
    failing: boolean;
    open: boolean;
  }>(
    `WITH run AS (
       SELECT coalesce(array_agg(position) FILTER (WHERE state = 'done'), '{}') AS done,
         bool_or(state = 'failed') AS failing, bool_or(state <> 'done') AS open
       FROM store.tasks WHERE run_id = $1),
     queued AS (
       UPDATE store.tasks SET state = 'queued' FROM run
       WHERE run_id = $1 AND state = 'waiting' AND needs <@ done RETURNING id)
     SELECT ARRAY(SELECT id FROM queued) AS ready, failing, open FROM run`,
    [runId],
  );
  await addJobs(sql, ready);
  if (open && !failing) return;

  const tasks = await readTasks(sql, runId);
  const stopped = withFollowers(tasks, (task) => task.state === 'failed');
  const blocked = tasks.filter(
    (task) => task.state === 'waiting' && stopped.includes(task.position),
  );
  await sql
    .table('store.tasks')
    .whereIn(
      'id',
      blocked.map(({ id }) => id),
    )
    .update({ state: 'blocked' });

  if (tasks.some((task) => task.state !== 'done' && !stopped.includes(task.position))) return;
  const failed = tasks.filter((task) => task.state === 'failed');
  const state = failed.length > 0 ? 'failed' : STATE_WHEN_DONE[run.kind];
  await sql.table('store.runs').where({ id: runId }).update({ state, finished_at: NOW });
  if (run.kind !== 'official') return;
  if (failed.length === 0) return publishOrHold(sql, runId);
  const failures = failed.map(({ stage, subject, error }) => ({ stage, subject, error }));
  await addNotice(sql, { event: 'run.failed', month: run.month, runId, detail: { failures } });
}
