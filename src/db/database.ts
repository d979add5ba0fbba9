import { randomUUID } from 'node:crypto';
import { Client, type CustomTypesConfig, Pool, type PoolClient, types } from 'pg';

/** Something that runs SQL: the database, or a transaction in it. */
export interface Sql {
  query<Row extends object = object>(text: string, values?: readonly unknown[]): Promise<Row[]>;
}

export interface Database extends Sql {
  /** Holds the password: never log it. */
  readonly url: string;
  /** The `application_name` of this process's connections. */
  readonly application: string;
  readonly pool: Pool;
  /** Commits when `work` resolves and rolls back when it throws. */
  transaction<T>(work: (sql: Sql) => Promise<T>, mode?: string): Promise<T>;
  close(): Promise<void>;
}

const { DATE, INT8, NUMERIC } = types.builtins;

/** Left alone, pg makes a DATE a local-time `Date`, which shifts with the time zone. */
export const plainTypes: CustomTypesConfig = {
  getTypeParser: (oid, format): unknown => {
    if (oid === DATE) return (text: string) => text;
    if (oid === INT8 || oid === NUMERIC) return Number;
    return types.getTypeParser(oid, format);
  },
};

// A server's own defaults must change neither how dates read nor the digits of a number.
const SESSION_OPTIONS = '-c DateStyle=ISO -c extra_float_digits=1 -c jit=off';
const CONNECT_TIMEOUT_MS = 30_000;

/** A pool on a server that is already running. `afterClose` runs when the pool has ended. */
export function connect(url: string, afterClose?: () => Promise<void>): Database {
  const application = `tailwatch ${randomUUID()}`;
  const pool = new Pool({
    connectionString: url,
    application_name: application,
    options: SESSION_OPTIONS,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
  });
  // A broken connection shows in the query that uses it. Unheard, it would end the process.
  pool.on('error', () => undefined);
  pool.on('connect', (client) => client.on('error', () => undefined));
  return {
    ...sqlOn(pool),
    url,
    application,
    pool,
    async transaction(work, mode = '') {
      const client = await pool.connect();
      try {
        await client.query(`BEGIN ${mode}`);
        const result = await work(sqlOn(client));
        await client.query('COMMIT');
        client.release();
        return result;
      } catch (error) {
        // Closing the connection rolls back, and works also when it is broken.
        client.release(true);
        throw error;
      }
    },
    async close() {
      await pool.end();
      await afterClose?.();
    },
  };
}

/** A connection of its own, for a lock that lasts as long as the connection does. */
export async function openSession(url: string, application = 'tailwatch'): Promise<Client> {
  const client = new Client({
    connectionString: url,
    application_name: application,
    options: SESSION_OPTIONS,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
  });
  client.on('error', () => undefined);
  await client.connect();
  return client;
}

function sqlOn(client: Pool | PoolClient | Client): Sql {
  return {
    async query<Row extends object>(text: string, values: readonly unknown[] = []) {
      return (await client.query({ text, values: [...values], types: plainTypes })).rows as Row[];
    },
  };
}
