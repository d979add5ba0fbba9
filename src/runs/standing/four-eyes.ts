import { systemUser } from '../../db/audit-log';
import type { Sql } from '../../db/database';
import { Refusal } from '../../engine/refusal';
import { legible } from '../../ingest/cells/label';

/** The person behind a name in the audit log: whoever ran `sudo`, or else the account itself. */
function personOf(user: string): string {
  return /\(sudo by (.*)\)$/.exec(user)?.[1] ?? user;
}

/**
 * Refuses an approval by whoever started the run or loaded one of its files, other than for a trial. The rule holds if it is in
 * force now or was when the run was made, so that leaving out the settings file does not lift it.
 */
export async function requireSecondPerson(
  sql: Sql,
  runId: number,
  isInForce: boolean,
): Promise<void> {
  const [wasInForce] = await sql.table('store.runs').where({ id: runId }).pluck('four_eyes');
  if (!isInForce && !wasInForce) return;
  const acts = await sql.query<{ user: string; file: string | null }>(
    `SELECT os_user AS "user", a.file FROM store.audit_log a, store.runs r
     WHERE r.id = $1 AND (
       a.event = 'run' AND a.run_id = r.id AND a.logged_at >= r.created_at
       OR a.event = 'load' AND a.detail ->> 'trial' IS DISTINCT FROM 'true'
         AND a.sha256 IN (SELECT sha256 FROM risk.run_files WHERE run_id = r.id))
     ORDER BY a.logged_at DESC`,
    [runId],
  );
  const person = personOf(systemUser());
  const own = acts.find(({ user }) => personOf(user) === person);
  if (!own) return;
  const act = own.file === null ? 'started it' : `loaded its file ${legible(own.file)}`;
  throw new Refusal(
    `${person} cannot approve run ${runId}, having ${act}. Under operations.fourEyes, another person must.`,
  );
}
