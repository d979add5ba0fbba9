import { basename } from 'node:path';
import { audit, systemUser } from '../../db/audit-log';
import type { Sql } from '../../db/database';
import { NOW } from '../../db/tables';
import type { Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import { Refusal } from '../../engine/refusal';
import { legible } from '../cells/label';
import { recurringName } from '../file-names';
import { readFileLog } from './file-log';
import { type Question, sourceOf } from './layouts';

// Call each in a transaction.

/** Records that a person has seen a run's questions and found them harmless. Returns those that were not confirmed already. */
export async function confirmLayouts(
  sql: Sql,
  { id: runId, month }: { id: number; month: Month },
  questions: readonly Question[],
  reason: string,
): Promise<Question[]> {
  const standing = (await sql.table('store.layout_confirmations')).filter(
    ({ withdrawn_at }) => !withdrawn_at,
  );
  const open = questions.filter(
    ({ source, keys }) =>
      !standing.some((one) => one.source === source && one.keys.some((key) => keys.includes(key))),
  );
  for (const { source, keys, file, where: place, text: quote } of open) {
    await sql.table('store.layout_confirmations').insert({
      source,
      keys: [...keys],
      file,
      place,
      quote,
      run_id: runId,
      confirmed_by: systemUser(),
      reason,
    });
    await audit(sql, 'layout_confirmation', {
      month,
      runId,
      file,
      reason,
      detail: { source, place, quote },
    });
  }
  return open;
}

export interface Withdrawn {
  readonly source: string;
  readonly quote: string;
}

/**
 * Withdraws the confirmations that one run's approval gave, or those of one source, which may also
 * be named by any of its files. Returns those that still stood.
 */
export async function withdrawLayouts(
  sql: Sql,
  of: { runId: number } | { source: string },
  reason: string,
): Promise<Withdrawn[]> {
  const all = await sql.table('store.layout_confirmations').orderBy('id');
  const own =
    'runId' in of
      ? all.filter(({ run_id }) => run_id === of.runId)
      : await ofSource(sql, all, of.source);
  const standing = own.filter(({ withdrawn_at }) => !withdrawn_at);
  for (const { id, source, file, place, quote, run_id: runId } of standing) {
    await sql
      .table('store.layout_confirmations')
      .where({ id })
      .update({ withdrawn_at: NOW, withdrawal_reason: reason });
    await audit(sql, 'layout_withdrawal', {
      runId,
      file,
      reason,
      detail: { source, place, quote },
    });
  }
  return standing;
}

async function ofSource<One extends Withdrawn & { file: string }>(
  sql: Sql,
  all: readonly One[],
  wanted: string,
): Promise<One[]> {
  const name = basename(wanted);
  const named = [
    ...groupBy(
      (await readFileLog(sql)).filter(({ fileName }) => fileName === name),
      ({ id }) => id,
    ).values(),
  ];
  const sources = new Set([
    wanted,
    recurringName(name),
    ...named.map(sourceOf),
    ...all.flatMap(({ file, source }) => (file === name ? source : [])),
  ]);
  const own = all.filter(({ source }) => sources.has(source));
  if (own.length > 0) return own;
  const known = [...new Set(all.map(({ source }) => `"${source}"`))].join(', ');
  throw new Refusal(
    `No layout is confirmed for "${legible(wanted)}". ${known ? `These sources have had one: ${known}.` : 'None has been confirmed for any source.'}`,
  );
}
