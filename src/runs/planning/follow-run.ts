import { setTimeout as sleep } from 'node:timers/promises';
import type { Workplace } from '../workplace';
import { readRun, type RunRecord } from '../run-record';

const POLL_MS = 100;
/** About ten seconds: long enough for a server to restart. */
const FAILED_POLLS = 100;
/** A limit in time as well, because each poll takes long to fail when the network drops packets. */
const LONGEST_SILENCE_MS = 90_000;

/** Waits until a run has ended, whichever workers do its tasks. */
export async function followRun(
  { db, stop }: Workplace,
  runId: number,
  onProgress: (done: number, total: number, inHand: string) => void = () => undefined,
): Promise<RunRecord> {
  let heard = performance.now();
  for (let failures = 0; !stop.aborted; await sleep(POLL_MS)) {
    try {
      const run = await readRun(db, runId);
      if (run.state !== 'running') return run;
      const [tasks] = await db.query<{ done: number; total: number; inHand: string | null }>(
        `SELECT count(*) FILTER (WHERE state IN ('done', 'failed', 'blocked')) AS done,
                count(*) AS total,
                string_agg(stage || ' ' || subject, ', ') FILTER (WHERE state = 'running') AS "inHand"
         FROM store.tasks WHERE run_id = $1`,
        [runId],
      );
      onProgress(tasks.done, tasks.total, `${run.month} ${tasks.inHand ?? ''}`);
      [failures, heard] = [0, performance.now()];
    } catch (error) {
      const silent = failures > 0 && performance.now() - heard > LONGEST_SILENCE_MS;
      if (++failures < FAILED_POLLS && !silent) continue;
      throw new Error(
        `The database went away during run ${runId} (${(error as Error).message}). ` +
          'Nothing is lost: give the same command again.',
        { cause: error },
      );
    }
  }
  throw new Error(`Stopped during run ${runId}. The same command takes it up again.`);
}
