import { audit, systemUser } from '../../db/audit-log';
import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import { hasPositions, signatureOf } from '../../ingest/store/choose-inputs';
import { confirmLayouts, withdrawLayouts } from '../../ingest/store/confirm-layouts';
import { filedMonths, readFileLog } from '../../ingest/store/file-log';
import { findFile, markWithdrawn, type NamedFile } from '../../ingest/store/withdraw-file';
import type { RunSettings } from '../../settings/settings';
import { addNotice } from '../alerts/notices';
import { planMonth, settingsHash } from '../planning/month-inputs';
import {
  currentRun,
  findRuns,
  readRun,
  readRunDefinition,
  readRunSettings,
  readTasks,
  type RunRecord,
  withdrawnFilesOf,
} from '../run-record';
import { requireSecondPerson } from './four-eyes';
import { publish, setCurrentRun } from './publish-run';

// Approvals and withdrawals. Call each in a transaction. Repeating one changes nothing.

export async function lockMonths(sql: Sql): Promise<void> {
  await lockForTransaction(sql, 'intake');
  await lockForTransaction(sql, 'publishing');
}

export interface Decision {
  readonly run: RunRecord;
  /** False when the run was already current, or already withdrawn. */
  readonly changed: boolean;
  /** The sources whose layouts the approval confirmed, or whose confirmations went with the run. */
  readonly layouts?: readonly { readonly source: string }[];
}

/** Publishes a held run, or makes an earlier one current again. */
export async function approveRun(
  sql: Sql,
  runId: number,
  reason: string,
  fourEyes: boolean,
): Promise<Decision> {
  await lockMonths(sql);
  const run = await readRun(sql, runId);
  const { month } = run;
  if (run.isCurrent) return { run, changed: false };
  if (run.kind !== 'official')
    throw new Refusal(
      `Run ${runId} is a trial, and a trial is never published. Run ${month} without --trial.`,
    );
  if (
    run.state === 'running' ||
    (await readTasks(sql, runId)).some(({ state }) => state !== 'done')
  ) {
    throw new Refusal(
      `Run ${runId} did not finish, so it cannot be published. \`tailwatch status\` says what it needs.`,
    );
  }
  const withdrawn = await withdrawnFilesOf(sql, runId);
  if (withdrawn.length > 0) {
    throw new Refusal(
      `Run ${runId} rests on ${withdrawn.join(', ')}, which is withdrawn. To go without it: tailwatch run --month ${month}`,
    );
  }
  if (run.madeUp && (await currentRun(sql, month))?.madeUp === false) {
    throw new Refusal(
      `Run ${runId} is of made-up files, and cannot replace the real figures of ${month}.`,
    );
  }
  await requireSecondPerson(sql, runId, fourEyes);
  await audit(sql, 'approval', { month, runId, reason });
  const { intake } = (await readRunDefinition(sql, runId)).versions;
  const layouts = await confirmLayouts(sql, run, intake?.questions ?? [], reason);
  await publish(sql, month, runId, { by: systemUser(), reason });
  return { run, changed: true, layouts };
}

/**
 * Withdraws a run. If it was current, the run published before it becomes current, or else the
 * month is unpublished.
 */
export async function withdrawRun(sql: Sql, runId: number, reason: string): Promise<Decision> {
  await lockMonths(sql);
  const run = await readRun(sql, runId);
  const { month } = run;
  if (run.state === 'withdrawn') return { run, changed: false };
  if (run.kind !== 'official')
    throw new Refusal(`Run ${runId} is a trial, and was never published.`);
  if (run.state === 'running')
    throw new Refusal(`Run ${runId} is still running. Withdraw it when it has ended.`);

  await sql
    .table('store.runs')
    .where({ id: runId })
    .update({ state: 'withdrawn', is_current: false });
  if (run.isCurrent) await withdrawTwins(sql, run, reason);
  const before = run.isCurrent ? await runBefore(sql, run) : null;
  const revised = before === null ? {} : await setCurrentRun(sql, month, before, reason);
  const standingRunId = (await currentRun(sql, month))?.id ?? null;
  await audit(sql, 'withdrawal', { month, runId, reason, detail: { standingRunId } });
  const detail = { by: systemUser(), reason, wasCurrent: run.isCurrent, standingRunId, ...revised };
  await addNotice(sql, { event: 'run.withdrawn', month, runId, detail });
  return { run, changed: true, layouts: await withdrawLayouts(sql, { runId }, reason) };
}

/**
 * Withdraws the runs that differ from this one only in the month that they were compared with. They have the very
 * figures that are being taken back, so none of them may stand in its place.
 */
async function withdrawTwins(sql: Sql, run: RunRecord, reason: string): Promise<void> {
  const { month, signature, methodVersion, previousRunId } = run;
  const alike = await findRuns(sql, {
    month,
    state: 'published',
    method_version: methodVersion,
    signature,
  });
  const settings = settingsHash(await readRunSettings(sql, run.id));
  for (const { id } of alike.filter(
    (one) => signature !== null && one.previousRunId !== previousRunId,
  )) {
    if (settingsHash(await readRunSettings(sql, id)) !== settings) continue;
    await sql.table('store.runs').where({ id }).update({ state: 'withdrawn' });
    await audit(sql, 'withdrawal', { month, runId: id, reason, detail: { withRunId: run.id } });
    await withdrawLayouts(sql, { runId: id }, reason);
  }
}

/**
 * The month's most recently published run that uses no withdrawn file, and is real or made up as
 * this one is.
 */
async function runBefore(sql: Sql, { month, madeUp }: RunRecord): Promise<number | null> {
  const earlier = await sql
    .table('store.runs')
    .where({ month, made_up: madeUp, state: 'published' })
    .orderByDescending('published_at', 'id')
    .pluck('id');
  for (const id of earlier) if ((await withdrawnFilesOf(sql, id)).length === 0) return id;
  return null;
}

export interface FileWithdrawal {
  readonly file: NamedFile;
  /** The months that used the file and still have positions without it. */
  readonly toRunAgain: readonly Month[];
  /** The months that have no positions without the file. Their runs are withdrawn with it. */
  readonly removed: readonly Month[];
}

export async function withdrawFile(
  sql: Sql,
  name: string,
  reason: string,
  settings: RunSettings,
): Promise<FileWithdrawal> {
  await lockMonths(sql);
  const file = await findFile(sql, name);
  const before = await readFileLog(sql);
  if (!file.withdrawn) await markWithdrawn(sql, file, reason);
  const log = await readFileLog(sql);
  const runs = (await findRuns(sql, { kind: 'official' })).filter(
    ({ state }) => state !== 'withdrawn',
  );
  const [toRunAgain, removed]: Month[][] = [[], []];

  for (const month of [
    ...new Set([...filedMonths(before), ...runs.map((run) => run.month)]),
  ].sort()) {
    const [then, now] = [
      await planMonth(sql, before, month, { settings }),
      await planMonth(sql, log, month, { settings }),
    ];
    const own = runs.filter((run) => run.month === month);
    const current = own.find(({ isCurrent }) => isCurrent);
    const stillUsed = current && (await withdrawnFilesOf(sql, current.id)).length > 0;
    if (!stillUsed && signatureOf(then.choice) === signatureOf(now.choice)) continue;
    if (hasPositions(now.choice)) {
      if (own.length > 0 && (now.isNew || stillUsed)) toRunAgain.push(month);
      continue;
    }
    removed.push(month);
    // The current run goes last, so that no other becomes current in its place.
    for (const run of own
      .filter(({ state }) => state !== 'running')
      .sort((a, b) => Number(a.isCurrent) - Number(b.isCurrent))) {
      await withdrawRun(sql, run.id, reason);
    }
  }
  if (!file.withdrawn) {
    const detail = { toRunAgain, removed };
    await audit(sql, 'withdrawal', { file: file.name, sha256: file.sha256, reason, detail });
    await addNotice(sql, {
      event: 'file.withdrawn',
      month: null,
      runId: null,
      detail: { file: file.name, sha256: file.sha256, by: systemUser(), reason, ...detail },
    });
  }
  return { file, toRunAgain, removed };
}
