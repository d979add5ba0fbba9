import { DatabaseError } from 'pg';
import type { Environment } from '../settings/environment';
import { malformedUrl } from './connection/address';
import { connect, type Database } from './database';
import { useEmbeddedServer } from './embedded/server';

/** Connects to `DATABASE_URL`, or to the embedded server, starting it if need be. */
export async function openDatabase(environment: Environment): Promise<Database> {
  if (environment.databaseUrl === undefined) {
    // This process would only wait for the server to start, so it loads the query builder meanwhile.
    const server = await useEmbeddedServer(environment, () => void import('knex'));
    const db = connect(server.url, { variables: {}, afterClose: server.leave });
    return { ...db, place: `the embedded database in ${environment.home}` };
  }
  const db = connect(environment.databaseUrl);
  try {
    await db.query('SELECT 1');
    return db;
  } catch (error) {
    // An unescaped / in a password makes pg read parts of it as the host and database, which must
    // not be printed.
    if (db.place.includes('@')) throw malformedUrl();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new Error(
      `Cannot connect to the server in DATABASE_URL (${db.place}): ${message || code}. ` +
        adviceOn(error as Error),
      { cause: error },
    );
  }
}

function adviceOn(error: Error): string {
  if (/certificate|SSL|TLS|encryption/.test(error.message))
    return "Check sslmode and sslrootcert, and the server's pg_hba.conf.";
  return error instanceof DatabaseError || error.message.includes('password')
    ? 'Check the login, its password, the database and the options.'
    : 'Check the host and port, and that the server is up.';
}
