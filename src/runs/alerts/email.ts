import { hostname as machineName } from 'node:os';
import { dirname, join } from 'node:path';
import { createTransport } from 'nodemailer';
import { MAIN_PAGE } from '../../publish/folder/file-names';
import type { EmailSettings } from '../../settings/sections/operations';
import { joined, say } from '../../vocabulary/text';
import { describeAlert } from './describe-alert';
import type { Alert } from './notices';

/** Mails an alert as plain text, in Chinese and then in English. */
export async function mail(
  { url, from = `tailwatch@${machineName()}`, to, timeoutSeconds }: EmailSettings,
  alert: Alert,
): Promise<void> {
  if (!url || !to) throw new Error('operations.email needs both url and to.');
  const { protocol, hostname, port, username, password } = new URL(url);
  const timeout = Math.ceil(1000 * timeoutSeconds);
  const host = hostname.replace(/^\[|\]$/g, '');
  const transport = createTransport({
    host,
    port: Number(port) || (protocol === 'smtps:' ? 465 : 25),
    secure: protocol === 'smtps:',
    // Never send a password to another machine without TLS.
    requireTLS: username !== '' && !LOOPBACK.test(host),
    // A relay on this machine seldom has a certificate for its name, and needs none.
    ignoreTLS: LOOPBACK.test(host),
    auth: username
      ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) }
      : undefined,
    connectionTimeout: timeout,
    greetingTimeout: timeout,
    socketTimeout: timeout,
  });
  const { title, lines } = describeAlert(alert);
  const report =
    alert.report &&
    say(`Report: ${alert.report}`, `報告：${join(dirname(alert.report), MAIN_PAGE.zh)}`);
  const { en, zh } = joined([title, ' ', ...lines, report], '\n');
  await transport.sendMail({
    from,
    to,
    subject: `[Tailwatch] ${title.zh} / ${title.en}`.replace(/\p{Cc}/gu, ' '),
    text: `${zh}\n\n${'-'.repeat(40)}\n\n${en}\n`,
    headers: { 'X-Tailwatch-Event': alert.event, 'Auto-Submitted': 'auto-generated' },
  });
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/;
