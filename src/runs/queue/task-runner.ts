import type { Database } from '../../db/database';
import { Refusal } from '../../engine/refusal';
import { type Log, withoutPasswords } from '../log';
import { runOpener } from '../stored-run';
import {
  type Claim,
  ClaimLost,
  claimTask,
  findResult,
  recordFault,
  reuseResult,
  storeResult,
} from './task-claim';
import { fingerprintOf, readWork } from './task-work';
import type { Threads } from './threads';

/**
 * Makes the function that claims a task, computes or reuses its result, and stores the outcome.
 * That function rejects only when the outcome could not be stored, which leaves the task claimed by
 * this worker.
 */
export function taskRunner(
  db: Database,
  threads: Threads,
  log: Log,
): (taskId: number, worker: string) => Promise<void> {
  const openRun = runOpener(db);

  async function carryOut(claim: Claim): Promise<'reused' | 'computed'> {
    const work = await readWork(await openRun(claim.runId), claim.stageId, claim.subject);
    const fingerprint = await fingerprintOf(work);
    const stored = claim.forced ? undefined : await findResult(db, fingerprint);
    if (stored !== undefined) {
      await reuseResult(db, claim, stored);
      return 'reused';
    }
    await storeResult(db, claim, fingerprint, await threads.computeEncoded(work));
    return 'computed';
  }

  return async (taskId, worker) => {
    const claim = await claimTask(db, taskId, worker);
    if (!claim) return;
    const context = { run: claim.runId, stage: claim.stage, subject: claim.subject };
    const started = performance.now();
    try {
      const outcome = await carryOut(claim).catch(async (error: Error) => {
        if (error instanceof ClaimLost) throw error;
        const refused = error instanceof Refusal;
        log.error(error.message, { ...context, stack: refused ? undefined : error.stack });
        return recordFault(db, claim, withoutPasswords(error.message), refused);
      });
      log.info(`Task ${outcome}`, { ...context, ms: Math.round(performance.now() - started) });
    } catch (error) {
      if (!(error instanceof ClaimLost)) throw error;
      log.warn('Another worker took the task over, so this result is dropped', context);
    }
  };
}
