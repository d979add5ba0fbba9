import { setTimeout as sleep } from 'node:timers/promises';
import { lastDayOf } from '../../engine/calendar/month';
import type { WebhookSettings } from '../../settings/sections/operations';
import type { Workplace } from '../workplace';
import type { Notice } from './notices';

const FIRST_PAUSE_MS = 500;

/**
 * Posts the waiting notices, or those of one run, oldest first. Never throws: a dead webhook fails
 * no run. A notice that does not get through is offered again every ten minutes for two days, so a
 * receiver may see one twice; its `id` tells.
 */
export async function sendNotices(place: Workplace, runId?: number): Promise<void> {
  const { db, log, settings, stop } = place;
  const { webhook } = settings.operations;
  if (webhook.url === undefined) return;
  try {
    while (!stop.aborted) {
      const [notice] = await db.query<Notice & { id: number; report: string | null }>(
        `UPDATE store.notices n SET tried_at = now() WHERE id = (
           SELECT id FROM store.notices
           WHERE NOT settled AND created_at > now() - interval '2 days'
             AND coalesce(abs(extract(epoch FROM now() - tried_at)) > 600, true)
             AND coalesce(run_id = $1, $1 IS NULL)
           ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED)
         RETURNING id, event, month, run_id AS "runId", detail,
           (SELECT report_path FROM store.runs r WHERE r.id = n.run_id) AS report`,
        [runId ?? null],
      );
      if (!notice) return;
      const { detail, ...head } = notice;
      const body = JSON.stringify({ ...head, asOf: lastDayOf(notice.month), ...detail });
      await postWithRetries(webhook.url, webhook, body, stop);
      await db.query('UPDATE store.notices SET settled = true WHERE id = $1', [notice.id]);
    }
  } catch (error) {
    // The URL may be a secret, and some errors quote it.
    const { name, message, cause } = error as Error & { cause?: { code?: string } };
    const reason = cause?.code ?? (message.includes('://') ? name : message);
    log.warn(`The webhook could not be called: ${reason}`, { run: runId });
  }
}

async function postWithRetries(
  address: string,
  { timeoutSeconds, retries }: WebhookSettings,
  body: string,
  stop: AbortSignal,
): Promise<void> {
  const url = new URL(address);
  const headers = new Headers({ 'content-type': 'application/json' });
  if (url.username || url.password) {
    const credentials = decodeURIComponent(`${url.username}:${url.password}`);
    headers.set('authorization', `Basic ${Buffer.from(credentials).toString('base64')}`);
    url.username = url.password = '';
  }
  for (let attempt = 0; ; attempt++) {
    try {
      const signal = AbortSignal.timeout(Math.ceil(1000 * timeoutSeconds));
      const answer = await fetch(url, {
        method: 'POST',
        headers,
        body,
        signal,
        redirect: 'manual',
      });
      await answer.body?.cancel();
      if (answer.ok) return;
      throw new Error(`it answered ${answer.status}`);
    } catch (error) {
      if (attempt >= retries) throw error;
      await sleep(FIRST_PAUSE_MS * 2 ** attempt, null, { signal: stop });
    }
  }
}
