/**
 * Ends this login's sessions in a database. Only a superuser may end autovacuum's, so for any other
 * `DROP DATABASE … WITH (FORCE)` fails while it is at work. A plain `DROP DATABASE` stops it.
 */
export function disconnect(admin, database) {
  return admin.query(
    'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = $1 AND usename = current_user',
    [database],
  );
}
