import { audit } from '../../db/audit-log';
import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import type { DailyQuote } from '../../engine/daily/screen-quotes';
import { Refusal } from '../../engine/refusal';
import { legible } from '../../ingest/cells/label';
import { DAILY_KINDS } from '../../portfolios/markets/followed-series';
import type { RiskClass } from '../../vocabulary/risk-classes';

export async function confirmedQuotes(sql: Sql): Promise<DailyQuote[]> {
  const rows = await sql
    .table('store.confirmed_quotes')
    .orderBy('day', 'risk_class', 'factor', 'tenor_years', 'value');
  return rows.map(({ risk_class, factor, tenor_years, day, value }) => ({
    kind: DAILY_KINDS[risk_class as RiskClass],
    name: factor,
    tenorYears: tenor_years ?? undefined,
    day,
    value,
  }));
}

/**
 * Confirms the suspect quotes of one market on one day; call it in a transaction. `market` is like `equity/TW`, or
 * just `TW`. A confirmation is of the value, so another value in the same place is screened again. Gives how many
 * were confirmed, which is 0 when they were already.
 */
export async function confirmQuotes(
  sql: Sql,
  market: string,
  day: string,
  reason: string,
): Promise<number> {
  await lockForTransaction(sql, 'intake');
  const isNamed = (one: { risk_class: string; factor: string; day: string }): boolean =>
    one.day === day && [one.factor, `${one.risk_class}/${one.factor}`].includes(market);
  const suspects = await sql
    .table('risk.suspect_quotes')
    .distinct()
    .select('risk_class', 'factor', 'tenor_years', 'day', 'value')
    .orderBy('day');
  const named = suspects.filter(isNamed);
  const done = (await sql.table('store.confirmed_quotes')).filter(isNamed);
  const nameOf = ({ risk_class, factor, day }: (typeof suspects)[0]): string =>
    `${risk_class}/${factor} on ${day}`;
  if (named.length + done.length === 0 || new Set(named.map(nameOf)).size > 1) {
    const open = [...new Set(suspects.map(nameOf))];
    throw new Refusal(
      `"${legible(market)}" on ${day} does not name one suspect quote. ` +
        (open.length > 0 ? `The suspect quotes are: ${open.join('; ')}.` : 'No quote is suspect.'),
    );
  }
  const fresh = named.filter(
    (quote) =>
      !done.some((one) => one.tenor_years === quote.tenor_years && one.value === quote.value),
  );
  for (const quote of fresh) await sql.table('store.confirmed_quotes').insert(quote);
  if (fresh.length > 0)
    await audit(sql, 'quote_confirmation', { reason, detail: { quotes: fresh } });
  return fresh.length;
}
