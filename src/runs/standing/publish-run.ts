import { audit } from '../../db/audit-log';
import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import type { RunState, ViewRow } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { addNotice, type EventDetails } from '../alerts/notices';
import { currentRun, readRun, withdrawnFilesOf } from '../run-record';
import { correctedQueries, logCorrections } from './queries';
import { recordRevision, type Revised } from './revisions';
import { summaryOf } from './summary';

// A run's standing is what has become of it since it ended: current, replaced, held or withdrawn.
// It changes only under the publishing lock.

/** Makes a run the month's current one. `reason` is that of the person whose decision did so. */
export async function setCurrentRun(
  sql: Sql,
  month: Month,
  runId: number,
  reason: string | null,
): Promise<Revised> {
  const correctedBefore = await correctedQueries(sql, month);
  await sql.table('store.runs').where({ month, is_current: true }).update({ is_current: false });
  await sql.query(
    `UPDATE store.runs SET is_current = true, state = 'published', published_at = clock_timestamp() WHERE id = $1`,
    [runId],
  );
  await logCorrections(sql, month, runId, correctedBefore);
  return recordRevision(sql, runId, reason);
}

/**
 * The checks that a run tripped, except those that a published run of its month tripped in the same
 * way.
 */
export async function reasonsToHold(sql: Sql, runId: number): Promise<ViewRow<'checks'>[]> {
  return sql
    .table('risk.checks_history')
    .where({ run_id: runId, tripped: true, accepted_in: null })
    .orderBy('name', 'risk_class', 'bank', 'factor');
}

/** Publishes a run whose tasks are all done, or holds it. */
export async function publishOrHold(sql: Sql, runId: number): Promise<void> {
  await lockForTransaction(sql, 'publishing');
  const { month, approval } = await readRun(sql, runId);
  const end = async (state: RunState): Promise<void> => {
    await sql.table('store.runs').where({ id: runId }).update({ state });
  };
  if ((await withdrawnFilesOf(sql, runId)).length > 0) return end('superseded');

  const reasons = await reasonsToHold(sql, runId);
  const current = await currentRun(sql, month);
  if (approval === 'always' || (approval === 'exceptions' && reasons.length > 0)) {
    await end('held');
    const reason = reasons.map(({ message }) => message).join('\n') || 'Every run needs approval.';
    await audit(sql, 'hold', { month, runId, reason });
    const detail = {
      reasons: reasons.map(({ name, message, message_zh }) => ({
        check: name,
        message,
        message_zh,
      })),
      standingRunId: current?.id ?? null,
    };
    await addNotice(sql, { event: 'run.held', month, runId, detail });
  } else if (current && current.id > runId) {
    // A run that ends after a newer one was published is kept in the history, and does not become
    // current.
    await end('published');
  } else {
    await publish(sql, month, runId);
  }
}

export async function publish(
  sql: Sql,
  month: Month,
  runId: number,
  approval?: EventDetails['run.published']['approval'],
): Promise<void> {
  const replaced = await currentRun(sql, month);
  const revised = await setCurrentRun(sql, month, runId, approval?.reason ?? null);
  const replaces = replaced?.id ?? null;
  await audit(sql, 'publication', { month, runId, detail: { replaces } });
  const detail = {
    ...(await summaryOf(sql, runId)),
    replaces,
    approval: approval ?? null,
    ...revised,
  };
  await addNotice(sql, { event: 'run.published', month, runId, detail });
}
