import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import type { NamedQuote } from '../../measures/monitor/report/suspect-quote';
import type { EVENTS } from '../../settings/sections/operations';
import type { Breach } from '../monitor/find-breaches';
import type { Revised } from '../standing/revisions';
import type { RunSummary } from '../standing/summary';

interface Decided {
  /** The system user. */
  readonly by: string;
  readonly reason: string;
}

/** One thing that the monitor has to tell. */
export type MonitorAlert =
  | ({ readonly event: 'monitor.alert' } & Breach)
  | ({ readonly event: 'quote.suspect' } & NamedQuote)
  | { readonly event: 'monitor.failed'; readonly error: string };

/** The fields of each event, beside `id`, `month`, `asOf`, `runId` and `report`. */
export interface EventDetails {
  'run.published': RunSummary & { replaces: number | null; approval: Decided | null } & Revised;
  'run.held': {
    reasons: readonly { check: string; message: string; message_zh: string }[];
    standingRunId: number | null;
  };
  'run.failed': { failures: readonly { stage: string; subject: string; error: string | null }[] };
  'run.withdrawn': Decided & {
    wasCurrent: boolean;
    standingRunId: number | null;
  } & Partial<Revised>;
  'month.overdue': { missing: readonly string[]; deadline: string };
  'monitor.alert': { breaches: readonly Breach[]; ownFundsShare: number; assumption: string };
  'monitor.failed': { failures: readonly { error: string }[] };
  'quote.suspect': { quotes: readonly NamedQuote[] };
  /** `messageId` is the `id` of the message that raised the alert. */
  'alert.retracted': { alerts: readonly (MonitorAlert & { messageId: number })[] };
  'file.refused': { file: string; reason: string };
  'file.withdrawn': Decided & {
    file: string;
    sha256: string;
    toRunAgain: readonly Month[];
    removed: readonly Month[];
  };
  'settings.refused': { reason: string };
  'scheduler.stopped': { host: string | null; orderly: boolean; lastTick: string | null };
  'database.lost': { host: string; reason: string };
  'database.restored': { host: string; since: string };
}

type EventName = (typeof EVENTS)[number];

/** An event to be sent by webhook and e-mail. */
export type Notice = {
  [Event in EventName]: {
    readonly event: Event;
    readonly month: Month | null;
    readonly runId: number | null;
    readonly detail: Readonly<EventDetails[Event]>;
  };
}[EventName];

/** A notice as it is sent. `database.lost` cannot be stored, so it has no id. */
export type Alert = Notice & { readonly id: number | null; readonly report: string | null };

/**
 * Stores a notice for sending. Call it in the transaction of the event, so that a crash cannot lose
 * it. A second `month.overdue` for the same month is ignored. Gives its id.
 */
export async function addNotice(sql: Sql, notice: Notice): Promise<number | undefined> {
  const { event, month, runId, detail } = notice;
  const added = await sql
    .table('store.notices')
    .insert({ event, month, run_id: runId, detail: JSON.stringify(detail) })
    .unlessPresent()
    .returning('id');
  return added.at(0)?.id;
}

export async function lastNoticeId(sql: Sql): Promise<number> {
  return (await sql.table('store.notices').max('id')) ?? 0;
}
