import type { Sql } from '../../db/database';
import { storable } from '../../db/storable';
import { describeInputs } from '../../ingest/store/choose-inputs';
import { differences } from '../audit/differences';
import { readRunDefinition, type RunDefinition } from '../run-record';
import { changedBanks, storedRows } from './compare-figures';

/** How a publication differs from the one before it. A month's first is revision 0, with no changed banks. */
export interface Revised {
  readonly revision: number;
  readonly changedBanks: readonly string[];
}

/** The names of the files that one run reads and another does not. */
async function filesOnlyIn(sql: Sql, runId: number, otherId: number): Promise<string[]> {
  const files = sql.table('risk.run_files');
  const others = await files.where({ run_id: otherId }).pluck('sha256');
  return files
    .where({ run_id: runId })
    .whereNotIn('sha256', others)
    .distinct()
    .orderBy('file')
    .pluck('file');
}

/** Records that a run has just become its month's current one, and how it differs from the last that was. */
export async function recordRevision(
  sql: Sql,
  runId: number,
  reason: string | null,
): Promise<Revised> {
  const run = await readRunDefinition(sql, runId);
  const revisions = sql.table('store.revisions');
  const own = { month: run.month, made_up: run.madeUp };
  const last = await revisions.where(own).orderByDescending('revision').first();
  if (!last) {
    await revisions.insert({ ...own, revision: 0, run_id: runId, reason });
    return { revision: 0, changedBanks: [] };
  }
  const old = await readRunDefinition(sql, last.run_id);
  const inputsOf = ({ versions }: RunDefinition): string => describeInputs(versions.inputs).join();
  const causes = {
    withdrawal: old.state === 'withdrawn' || old.id === runId,
    files: inputsOf(old) !== inputsOf(run),
    settings: differences(old.settings, run.settings).length > 0,
    earlier_month: old.previousRunId !== run.previousRunId,
    version: old.methodVersion !== run.methodVersion,
  };
  const revised = {
    revision: last.revision + 1,
    changedBanks: await changedBanks(storedRows(sql, old.id), storedRows(sql, runId)),
  };
  await revisions.insert({
    ...own,
    revision: revised.revision,
    run_id: runId,
    replaces_run_id: old.id,
    causes: Object.entries(causes).flatMap(([cause, holds]) => (holds ? cause : [])),
    reason: reason && storable(reason),
    files_added: await filesOnlyIn(sql, runId, old.id),
    files_dropped: await filesOnlyIn(sql, old.id, runId),
    changed_banks: revised.changedBanks,
  });
  return revised;
}
