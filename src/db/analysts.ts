import type { Sql } from './database';

export interface Analysts {
  /** This database's analyst role, quoted if SQL needs that. */
  readonly role: string;
  /** The other logins that can read schema `risk`, superusers aside. */
  readonly logins: readonly string[];
  /** Null when `tailwatch sql` can run a statement as this role. Otherwise, how to set the role up. */
  readonly remedy: string | null;
}

/** Only the database's owner may call this. */
export async function readAnalysts(sql: Sql): Promise<Analysts> {
  const [{ role, logins, self, exists, ready }] = await sql.query<
    Omit<Analysts, 'remedy'> & { self: string; exists: boolean; ready: boolean }
  >(
    `SELECT role, quote_ident(current_user) AS self, to_regrole(role) IS NOT NULL AS exists,
       ARRAY(SELECT quote_ident(rolname) FROM pg_roles
             WHERE rolcanlogin AND NOT rolsuper AND rolname <> current_user
               AND has_schema_privilege(oid, 'risk', 'USAGE') ORDER BY 1) AS logins,
       -- pg_restore --no-owner leaves the function with the owner's rights.
       EXISTS (SELECT FROM pg_proc WHERE oid = to_regproc('store.as_analyst') AND prosecdef
                 AND NOT has_schema_privilege(proowner, 'store', 'USAGE')) AS ready
     FROM quote_ident(store.analyst_role()) role`,
  );
  const statements = `${exists ? '' : `CREATE ROLE ${role}; `}GRANT ${role} TO ${self};`;
  const remedy =
    'Run `tailwatch db migrate`. If this login may not create roles, first have an ' +
    `administrator run: ${statements}`;
  return { role, logins, remedy: ready ? null : remedy };
}

/** Makes the analyst role if need be, and renews its grants. */
export async function admitAnalysts(sql: Sql): Promise<void> {
  await sql.query('CALL store.admit_analysts()');
}

/**
 * Migration 001 lets the role `tailwatch_analyst` read schema `risk`, and every installation on the
 * server once shared that role. A restore replays the migration, and must not let those other
 * installations' analysts in.
 */
export async function shutOutSharedRole(sql: Sql): Promise<void> {
  const shared = await sql.query(`SELECT FROM pg_roles WHERE rolname = 'tailwatch_analyst'`);
  if (shared.length > 0) await sql.query('REVOKE USAGE ON SCHEMA risk FROM tailwatch_analyst');
}
