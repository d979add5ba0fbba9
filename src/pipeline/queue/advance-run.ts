import type { Sql } from '../../db/database';
import { addNotice } from '../alerts/notices';
import { withFollowers } from '../runs/plan';
import { readTasks, type RunRecord, type TaskRecord } from '../runs/run-record';
import { publishOrHold } from '../runs/standing';
import { addJobs } from './jobs';

type LockedRun = Pick<RunRecord, 'id' | 'month' | 'state' | 'trial'>;

/**
 * Whoever changes a task's outcome locks its run first. Otherwise two tasks ending together could
 * each miss the other, and what needs them both would never be queued.
 */
export async function lockRun(sql: Sql, runId: number): Promise<LockedRun> {
  const [run] = await sql.query<LockedRun>(
    'SELECT id, month, state, trial FROM store.runs WHERE id = $1 FOR NO KEY UPDATE',
    [runId],
  );
  return run;
}

/**
 * Queues the tasks that have become ready, blocks those behind a failure, and ends the run when
 * nothing is left. Call it in the transaction that changed a task.
 */
export async function advanceRun(sql: Sql, runId: number): Promise<void> {
  const run = await lockRun(sql, runId);
  if (run.state !== 'running') return;
  const tasks = await readTasks(sql, runId);
  const stopped = withFollowers(tasks, (task) => task.state === 'failed');
  const waiting = tasks.filter((task) => task.state === 'waiting');
  const blocked = waiting.filter((task) => stopped.includes(task.position));
  const ready = waiting.filter((task) => task.needs.every((need) => tasks[need].state === 'done'));
  await setState(sql, blocked, 'blocked');
  await addJobs(sql, await setState(sql, ready, 'queued'));

  if (tasks.some((task) => task.state !== 'done' && !stopped.includes(task.position))) return;
  const failed = tasks.filter((task) => task.state === 'failed');
  const state = failed.length > 0 ? 'failed' : run.trial ? 'trial' : 'running';
  await sql.query('UPDATE store.runs SET state = $2, finished_at = now() WHERE id = $1', [
    runId,
    state,
  ]);
  if (run.trial) return;
  if (failed.length === 0) return publishOrHold(sql, runId);
  const failures = failed.map(({ stage, subject, error }) => ({ stage, subject, error }));
  await addNotice(sql, { event: 'run.failed', month: run.month, runId, detail: { failures } });
}

async function setState(sql: Sql, tasks: TaskRecord[], state: string): Promise<number[]> {
  const ids = tasks.map((task) => task.id);
  if (ids.length > 0) {
    await sql.query('UPDATE store.tasks SET state = $2 WHERE id = ANY ($1)', [ids, state]);
  }
  return ids;
}
