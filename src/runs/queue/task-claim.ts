import type { Database, Sql } from '../../db/database';
import { RESULT_TABLES } from '../../db/schema';
import { insertRows } from '../../db/table-rows';
import { type Changes, NOW } from '../../db/tables';
import { advanceLockedRun, lockRun } from './advance-run';
import type { EncodedResult } from './compute-in-thread';
import { addJobs } from './jobs';

/** The right to finish a task. It lapses when the task is handed to another worker. */
export interface Claim {
  readonly id: number;
  readonly attempt: number;
  readonly runId: number;
  readonly stageId: string;
  readonly stage: string;
  readonly subject: string;
  readonly forced: boolean;
  readonly faults: number;
}

/** Thrown to roll back the work of a worker that no longer holds its task. */
export class ClaimLost extends Error {}

/** Seconds to wait before each retry of a task that failed for a reason other than a `Refusal`. */
const BACK_OFF = [1, 3, 9];

/**
 * Takes a queued task for a worker. Undefined when the task is no longer queued, as after a
 * duplicate job.
 */
export async function claimTask(sql: Sql, id: number, worker: string): Promise<Claim | undefined> {
  const [claim] = await sql.query<Claim>(
    `UPDATE store.tasks SET state = 'running', attempt = attempt + 1, worker = $2, started_at = now()
     WHERE id = $1 AND state = 'queued'
     RETURNING id, attempt, run_id AS "runId", stage_id AS "stageId", stage, subject, forced, faults`,
    [id, worker],
  );
  return claim;
}

export async function findResult(sql: Sql, fingerprint: string): Promise<number | undefined> {
  return (await sql.table('store.results').where({ fingerprint }).max('id')) ?? undefined;
}

/** Commits a task's result and its state together. */
export function storeResult(
  db: Database,
  claim: Claim,
  fingerprint: string,
  result: EncodedResult,
): Promise<void> {
  return db.transaction(async (sql) => {
    const [{ id }] = await sql
      .table('store.results')
      .insert({ fingerprint, output: result.output })
      .returning('id');
    for (const [table, batches] of result.tables)
      await insertRows(sql, RESULT_TABLES[table], id, batches);
    await settle(sql, claim, { state: 'done', error: null, result_id: id });
  });
}

export function reuseResult(db: Database, claim: Claim, resultId: number): Promise<void> {
  return db.transaction((sql) =>
    settle(sql, claim, { state: 'done', error: null, reused: true, result_id: resultId }),
  );
}

/** Queues the task for a retry, or fails it if it was refused or has no retries left. */
export function recordFault(
  db: Database,
  claim: Claim,
  message: string,
  refused: boolean,
): Promise<'failed' | 'retried'> {
  return db.transaction(async (sql) => {
    if (refused || claim.faults >= BACK_OFF.length) {
      await settle(sql, claim, { state: 'failed', error: message, refused });
      return 'failed';
    }
    await settle(sql, claim, { state: 'queued', faults: claim.faults + 1, error: message });
    await addJobs(sql, [claim.id], BACK_OFF[claim.faults]);
    return 'retried';
  });
}

/** Ends this attempt at the task, if the claim is still the latest, and moves the run on. */
async function settle(sql: Sql, claim: Claim, changes: Changes<'store.tasks'>): Promise<void> {
  const run = await lockRun(sql, claim.runId);
  const held = await sql
    .table('store.tasks')
    .where({ id: claim.id, attempt: claim.attempt, state: 'running' })
    .update({ ...changes, finished_at: NOW })
    .returning('id');
  if (held.length === 0) throw new ClaimLost();
  await advanceLockedRun(sql, run);
}
