import { randomUUID } from 'node:crypto';
import { Socket } from 'node:net';
import type { Knex } from 'knex';
import { type Client, type CustomTypesConfig, type Pool, type PoolClient, types } from 'pg';
import { addressOf } from './connection/address';
import { negotiate, NegotiatingPool } from './connection/negotiate';
import { Table } from './table';
import type { TableName } from './tables';

/** Something that runs SQL: the database, or a transaction in it. */
export interface Sql {
  /** A query on one table or view. The compiler checks its columns, and gives its row type. */
  table<Name extends TableName>(name: Name): Table<Name>;
  /**
   * For what `table` cannot say, such as joins, locks and bulk inserts. `Row` is only asserted, so
   * test/db/statements.test.ts prepares the text against the schema and compares the two.
   */
  query<Row extends object = object>(text: string, values?: readonly unknown[]): Promise<Row[]>;
}

type TransactionMode = '' | 'ISOLATION LEVEL REPEATABLE READ READ ONLY';

export interface Database extends Sql {
  /** Holds the password: never log it. */
  readonly url: string;
  /** Names the database in messages, without the password. */
  readonly place: string;
  /** The `application_name` of this process's connections. */
  readonly application: string;
  readonly pool: Pool;
  /** Commits when `work` resolves and rolls back when it throws. */
  transaction<T>(work: (sql: Sql) => Promise<T>, mode?: TransactionMode): Promise<T>;
  /** Opens a connection outside the pool, for a lock that lasts as long as the connection does. */
  openSession(): Promise<Client>;
  /**
   * Closes every socket, so that pending queries fail now. Left alone, TCP would retry for 15
   * minutes.
   */
  dropConnections(reason: Error): void;
  close(): Promise<void>;
}

const { DATE, INT8, NUMERIC } = types.builtins;

/**
 * Reads a DATE as text, and a bigint or numeric as a number. By default pg makes a DATE a
 * local-time `Date`, which shifts with the time zone.
 */
export const plainTypes: CustomTypesConfig = {
  getTypeParser: (oid, format): unknown => {
    if (oid === DATE) return (text: string) => text;
    if (oid === INT8 || oid === NUMERIC) return Number;
    return types.getTypeParser(oid, format);
  },
};

interface ConnectOptions {
  /** Where the PG* variables are looked up. */
  readonly variables?: NodeJS.ProcessEnv;
  /** Runs when the pool has ended. */
  readonly afterClose?: () => Promise<void>;
}

/**
 * Makes a pool for a running server. Every connection comes from here, knex's and graphile-worker's
 * too.
 */
export function connect(
  url: string,
  { variables = process.env, afterClose }: ConnectOptions = {},
): Database {
  const application = `tailwatch ${randomUUID()}`;
  const sockets = new Set<Socket>();
  const stream = (): Socket => {
    const socket = new Socket().once('close', () => sockets.delete(socket));
    sockets.add(socket);
    return socket;
  };
  const given = addressOf(url, variables);
  const address = { ...given, config: { ...given.config, application_name: application, stream } };
  const pool = new NegotiatingPool(address);
  // Knex takes 70 ms to load, so that waits for the first query that needs it.
  let loading: Promise<Knex> | undefined;
  const knex = (): Promise<Knex> =>
    (loading ??= import('knex').then((library) => library.knex({ client: 'pg' })));
  return {
    ...sqlOn(pool, knex),
    url,
    place: address.place,
    application,
    pool,
    openSession: async () => (await negotiate(address)).client,
    dropConnections(reason) {
      for (const socket of sockets) socket.destroy(reason);
    },
    async transaction(work, mode = '') {
      const client = await pool.connect();
      try {
        await client.query(`BEGIN ${mode}`);
        const result = await work(sqlOn(client, knex));
        await client.query('COMMIT');
        client.release();
        return result;
      } catch (error) {
        // Closing the connection rolls back. Unlike ROLLBACK, it works when the connection is
        // broken.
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

function sqlOn(client: Pool | PoolClient, knex: () => Promise<Knex>): Sql {
  const query = async <Row>(text: string, values: readonly unknown[] = []): Promise<Row[]> =>
    (await client.query({ text, values: [...values], types: plainTypes })).rows as Row[];
  return { query, table: (name) => new Table({ knex, execute: query }, name) };
}
