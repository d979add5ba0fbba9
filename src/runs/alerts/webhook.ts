import { lastDayOf } from '../../engine/calendar/month';
import type { WebhookSettings } from '../../settings/sections/operations';
import type { Alert } from './notices';

/** Posts an alert as JSON. A user and password in the URL go as Basic authentication. */
export async function post(
  { url: address = '', timeoutSeconds }: WebhookSettings,
  { detail, ...head }: Alert,
): Promise<void> {
  const url = new URL(address);
  const headers = new Headers({ 'content-type': 'application/json' });
  if (url.username || url.password) {
    const credentials = decodeURIComponent(`${url.username}:${url.password}`);
    headers.set('authorization', `Basic ${Buffer.from(credentials).toString('base64')}`);
    url.username = url.password = '';
  }
  const answer = await fetch(url, {
    method: 'POST',
    headers,
    body: JSON.stringify({ ...head, asOf: head.month && lastDayOf(head.month), ...detail }),
    signal: AbortSignal.timeout(Math.ceil(1000 * timeoutSeconds)),
    redirect: 'manual',
  });
  await answer.body?.cancel();
  if (!answer.ok) throw new Error(`it answered ${answer.status}`);
}
