import { audit, systemUser } from '../../db/audit-log';
import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import type { ViewRow } from '../../db/rows';
import { storable } from '../../db/storable';
import { lastDayOf, type Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import { Refusal } from '../../engine/refusal';
import { currentRun, latestRun, type RunRecord } from '../run-record';

type Query = ViewRow<'bank_queries'>;

const SHOWN = [
  'bank',
  'rule',
  'risk_class',
  'message',
  'message_zh',
  'file',
  'cell',
  'typed',
] as const;

/** A query as `status`, the run's summary and the alerts give it. */
export type OpenQuery = Pick<Query, (typeof SHOWN)[number]>;

/** A query that several of the runs raise is given once. */
export async function openQueries(
  sql: Sql,
  ...runIds: (number | undefined)[]
): Promise<OpenQuery[]> {
  return sql
    .table('risk.bank_queries_history')
    .whereIn(
      'run_id',
      runIds.filter((id) => id !== undefined),
    )
    .where({ state: 'open' })
    .distinct()
    .orderBy('bank', 'risk_class')
    .select(...SHOWN);
}

export interface Confirmed {
  /** The run whose queries they are. */
  readonly run: RunRecord;
  /** As the run has it, which may differ in case from what was asked for. */
  readonly bank: string;
  /** Empty if they had all been confirmed before. */
  readonly queries: readonly Query[];
}

/**
 * Closes a bank's open queries for a month; call it in a transaction. If a newer run of the month is
 * held and queries the bank, it is that run's figures that are confirmed, and not the published ones.
 */
export async function confirmQueries(
  sql: Sql,
  asked: string,
  month: Month,
  reason: string,
): Promise<Confirmed> {
  await lockForTransaction(sql, 'intake');
  await lockForTransaction(sql, 'publishing');
  const latest = await latestRun(sql, month);
  const runs = [latest?.state === 'held' ? latest : undefined, await currentRun(sql, month)].filter(
    (run) => run !== undefined,
  );
  if (runs.length === 0)
    throw new Refusal(
      `${month} has no published or held run. \`tailwatch status\` lists the months.`,
    );
  const all = await sql
    .table('risk.bank_queries_history')
    .whereIn(
      'run_id',
      runs.map(({ id }) => id),
    )
    .orderBy('bank', 'kind');
  const banks = [...new Set(all.map((query) => query.bank))];
  const bank =
    banks.find((one) => one === asked) ??
    banks.find((one) => one.toUpperCase() === asked.trim().toUpperCase());
  const run = runs.find(({ id }) =>
    all.some((query) => query.run_id === id && query.bank === bank),
  );
  if (bank === undefined || !run) {
    const open = banks.filter((one) =>
      all.some((query) => query.bank === one && query.state === 'open'),
    );
    const others =
      open.length > 0 ? `Queries are open on ${open.join(', ')}.` : 'No query is open.';
    throw new Refusal(`${asked} has no query for ${month}. ${others}`);
  }

  const queries = all.filter(
    (one) => one.run_id === run.id && one.bank === bank && one.state === 'open',
  );
  for (const { query_id, first_query_id, rule, kind, measure } of queries) {
    await sql.table('store.query_confirmations').insert({
      ...{ query_id, first_query_id, month, bank, rule, kind, measure },
      reason: storable(reason),
      os_user: systemUser(),
    });
  }
  if (queries.length > 0)
    await audit(sql, 'confirmation', {
      month,
      runId: run.id,
      reason,
      detail: detailOf(bank, queries),
    });
  return { run, bank, queries };
}

function detailOf(bank: string, queries: readonly Query[]): object {
  return { bank, queries: queries.map(({ query_id, rule, kind }) => ({ query_id, rule, kind })) };
}

export async function correctedQueries(sql: Sql, month: Month): Promise<Query[]> {
  return sql
    .table('risk.bank_queries')
    .where({ as_of: lastDayOf(month), state: 'corrected' })
    .orderBy('bank', 'kind');
}

/** Logs the queries that a run has corrected by becoming current. `before` are those that were corrected already. */
export async function logCorrections(
  sql: Sql,
  month: Month,
  runId: number,
  before: readonly Query[],
): Promise<void> {
  const corrected = (await correctedQueries(sql, month)).filter(
    ({ query_id }) => !before.some((one) => one.query_id === query_id),
  );
  for (const [bank, own] of groupBy(corrected, (query) => query.bank)) {
    const reason = `Run ${runId} corrects the queried return of ${bank}.`;
    await audit(sql, 'correction', { month, runId, reason, detail: detailOf(bank, own) });
  }
}
