import { audit } from '../../db/audit-log';
import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import { sha256 } from '../../ingest/store/file-log';
import { loadSettings, type Settings } from '../../settings/load-settings';
import { differences } from '../audit/differences';

/**
 * A URL may hold a secret, so the log keeps only its host, and a short hash that shows when it
 * changed.
 */
function withoutAddresses(settings: Settings): unknown {
  const masked = (key: string, value: unknown): unknown =>
    key === 'url' && typeof value === 'string'
      ? `${new URL(value).host} #${sha256(value).slice(0, 4)}`
      : value;
  return JSON.parse(JSON.stringify(settings, masked));
}

/** Logs the settings in force if they differ from the last that were logged; call it in a transaction. */
export async function recordSettings(sql: Sql, inForce: Settings): Promise<void> {
  await lockForTransaction(sql, 'intake');
  const last = await sql
    .table('store.audit_log')
    .where({ event: 'settings' })
    .orderByDescending('logged_at')
    .select('detail')
    .first();
  const logged = (last?.detail as { settings: unknown } | undefined)?.settings;
  const settings = withoutAddresses(inForce);
  const changes = differences(logged ?? withoutAddresses(loadSettings()), settings);
  if (last && changes.length === 0) return;
  const reason = changes
    .map(
      ({ path, before, after }) => `${path}: ${JSON.stringify(before)} → ${JSON.stringify(after)}`,
    )
    .join('\n');
  await audit(sql, 'settings', {
    reason: reason || 'Every setting has its default.',
    detail: { changes, settings },
  });
}
