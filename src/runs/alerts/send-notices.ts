import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../../settings/load-settings';
import type { Workplace } from '../workplace';
import type { Alert, Notice } from './notices';
import { post } from './webhook';

const FIRST_PAUSE_MS = 500;
/** Whoever takes the monitor's alerts must also hear when one is retracted, or when none can be raised. */
const MONITOR_EVENTS = ['monitor.alert', 'monitor.failed', 'quote.suspect', 'alert.retracted'];

interface Channel {
  /** What the log says when it fails. */
  readonly failure: string;
  /** The columns of `store.notices` that record delivery on this channel. */
  readonly columns: readonly [
    delivered: 'settled' | 'mailed',
    triedAt: 'tried_at' | 'mail_tried_at',
  ];
  readonly retries: number;
  /** The events that it takes. By default all. */
  readonly events?: readonly string[];
  send(alert: Alert): Promise<void>;
}

function channelsOf({ operations: { webhook, email } }: Settings): Channel[] {
  const channels: Channel[] = [];
  if (webhook.url) {
    const send = (alert: Alert): Promise<void> => post(webhook, alert);
    channels.push({
      failure: 'The webhook could not be called',
      columns: ['settled', 'tried_at'],
      retries: webhook.retries,
      send,
    });
  }
  if (email.url || email.to) {
    const send = async (alert: Alert): Promise<void> =>
      (await import('./email')).mail(email, alert);
    channels.push({
      failure: 'The e-mail could not be sent',
      columns: ['mailed', 'mail_tried_at'],
      retries: email.retries,
      events: email.events?.flatMap((event) =>
        event === 'monitor.alert' ? MONITOR_EVENTS : event,
      ),
      send,
    });
  }
  return channels;
}

type Sender = Pick<Workplace, 'log' | 'settings' | 'stop'>;

/**
 * Does `work` on all channels at once, and returns whether any succeeded. A failure is only logged,
 * so that a dead channel cannot fail a run.
 */
async function onEachChannel(
  { log, settings }: Sender,
  work: (channel: Channel) => Promise<void>,
): Promise<boolean> {
  const tries = channelsOf(settings).map((channel) =>
    work(channel).then(
      () => true,
      ({ name, message, cause }: Error & { cause?: { code?: string } }) => {
        // The URL may be a secret, and some errors quote it.
        log.warn(
          `${channel.failure}: ${cause?.code ?? (message.includes('://') ? name : message)}`,
        );
        return false;
      },
    ),
  );
  return (await Promise.all(tries)).includes(true);
}

async function deliver(channel: Channel, alert: Alert, stop: AbortSignal): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await channel.send(alert);
    } catch (error) {
      if (attempt >= channel.retries) throw error;
      await sleep(FIRST_PAUSE_MS * 2 ** attempt, null, { signal: stop });
    }
  }
}

/**
 * Sends the waiting notices, oldest first. With `own`, it leaves the runs that other commands made before this
 * one began, since `backfill` tells of none of its months. A notice that is not delivered may be tried again after
 * ten minutes, for up to two days, so a receiver may get it twice.
 */
export async function sendNotices(
  place: Workplace,
  own: { readonly runId?: number; readonly after: number } = { after: 0 },
): Promise<void> {
  await onEachChannel(place, async (channel) => {
    const [delivered, triedAt] = channel.columns;
    while (!place.stop.aborted) {
      const [alert] = await place.db.query<Alert & { id: number }>(
        `UPDATE store.notices n SET ${triedAt} = now() WHERE id = (
           SELECT id FROM store.notices
           WHERE NOT ${delivered} AND created_at > now() - interval '2 days'
             AND coalesce(abs(extract(epoch FROM now() - ${triedAt})) > 600, true)
             AND (id > $2 OR run_id = $1 OR run_id IS NULL OR event = 'run.withdrawn') AND coalesce(event = ANY ($3), true)
           ORDER BY id LIMIT 1 FOR UPDATE)
         RETURNING id, event, month, run_id AS "runId", detail,
           (SELECT report_path FROM store.runs r WHERE r.id = n.run_id) AS report`,
        [own.runId ?? null, own.after, channel.events ?? null],
      );
      if (!alert) return;
      await deliver(channel, alert, place.stop);
      await place.db
        .table('store.notices')
        .where({ id: alert.id })
        .update({ [delivered]: true });
    }
  });
}

/**
 * Sends a notice without storing it, for when the database is down. Returns whether it was
 * delivered.
 */
export function sendAtOnce(sender: Sender, notice: Notice): Promise<boolean> {
  return onEachChannel(sender, async (channel) => {
    if (channel.events?.includes(notice.event) === false) return;
    await deliver(channel, { ...notice, id: null, report: null }, sender.stop);
  });
}
