import { Refusal } from '../engine/refusal';
import type { Environment } from '../settings/environment';
import { connect, type Database } from './database';
import { useEmbeddedServer } from './embedded/server';

/** Connects to `DATABASE_URL`, or to the embedded server, starting it if need be. */
export async function openDatabase(environment: Environment): Promise<Database> {
  const url = environment.databaseUrl;
  if (url === undefined) {
    const server = await useEmbeddedServer(environment);
    return connect(server.url, server.leave);
  }
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new Refusal('DATABASE_URL must look like postgres://user:password@host:5432/database.');
  }
  const db = connect(url);
  try {
    await db.query('SELECT 1');
    return db;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot connect to the server in DATABASE_URL: ${message || code}.`, {
      cause: error,
    });
  }
}
