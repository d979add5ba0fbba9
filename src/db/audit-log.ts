import { hostname, userInfo } from 'node:os';
import type { Month } from '../engine/calendar/month';
import type { Sql } from './database';
import type { AuditEvent } from './rows';
import { storable } from './storable';

export interface AuditEntry {
  readonly month?: Month;
  readonly runId?: number;
  readonly file?: string;
  readonly sha256?: string;
  readonly reason?: string;
  readonly detail?: object;
}

/**
 * The operating system's user. Operators share the service's account, so it also names who ran
 * `sudo`.
 */
export function systemUser(): string {
  let name: string;
  try {
    name = userInfo().username;
  } catch {
    // A container may run under a number that has no account.
    name = `uid ${process.getuid?.()}`;
  }
  const { SUDO_USER: person } = process.env;
  return person && person !== name ? `${name} (sudo by ${person})` : name;
}

/**
 * Adds an entry to the audit log. Call it in the transaction that makes the change, so that both
 * commit or neither.
 */
export async function audit(sql: Sql, event: AuditEvent, entry: AuditEntry): Promise<void> {
  const { month, runId, file, sha256, reason, detail } = entry;
  await sql.table('store.audit_log').insert({
    event,
    month,
    run_id: runId,
    file: file && storable(file),
    sha256,
    reason: reason && storable(reason),
    detail: detail && JSON.stringify(detail),
    os_user: systemUser(),
    host: hostname(),
  });
}
