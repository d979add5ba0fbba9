import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, DatabaseError } from 'pg';
import type { Environment } from '../../settings/environment';
import { addressOf } from '../connection/address';
import { negotiate } from '../connection/negotiate';
import { LOCKS } from '../locks';
import { clusterFolder, clusterUrl, controlServer, createCluster, serverLog } from './cluster';

export interface EmbeddedServer {
  readonly url: string;
  /**
   * Stops the server, unless another process is using it or `tailwatch db start` asked it to stay
   * up.
   */
  readonly leave: () => Promise<void>;
}

const START_TIMEOUT_MS = 60_000;
const STARTS = 20;
const RESTART_PAUSE_MS = 1000;
/** The classes of SQLSTATE that a retry cannot mend: a bad setting, login or database. */
const LASTING_FAULT = /^(22|28|3D|42)/;

/**
 * Connects to the embedded server, creating and starting it if need be, and restarts it if it dies.
 * Each process that uses the server holds a shared advisory lock, so one that is killed stops
 * counting as a user at once.
 */
export async function useEmbeddedServer(
  environment: Environment,
  whileStarting?: () => void,
): Promise<EmbeddedServer> {
  await createCluster(environment);
  const url = clusterUrl(environment);
  const leaving = new AbortController();
  let session = await attach(environment, url, whileStarting);

  const watching = (async () => {
    while (!leaving.signal.aborted) {
      // `once` rejects on the session's error, and on leaving.
      await once(session, 'end', { signal: leaving.signal }).catch(() => undefined);
      const lost = session;
      while (session === lost && !leaving.signal.aborted) {
        await sleep(RESTART_PAUSE_MS);
        session = await attach(environment, url).catch(() => lost);
      }
    }
  })();

  const leave = async (): Promise<void> => {
    leaving.abort();
    await watching;
    // A server that has gone needs no stopping.
    const last = await isLastUser(session).catch(() => false);
    if (last && !fs.existsSync(stayMarker(environment))) await stopEmbeddedServer(environment);
    await session.end();
  };
  return { url, leave };
}

/** Keeps the server up after its last user has left, until `tailwatch db stop`. */
export function keepEmbeddedServer(environment: Environment): void {
  fs.writeFileSync(stayMarker(environment), '');
}

/** Tells whether there was a server to stop. */
export async function stopEmbeddedServer(environment: Environment): Promise<boolean> {
  if (!fs.existsSync(clusterFolder(environment))) return false;
  fs.rmSync(stayMarker(environment), { force: true });
  return controlServer(environment, 'stop', '-m', 'fast');
}

function stayMarker(environment: Environment): string {
  return join(clusterFolder(environment), 'stay');
}

/**
 * Takes the users' shared lock, starting the server if it is down. It retries, since another
 * process may be starting or stopping the server.
 */
async function attach(
  environment: Environment,
  url: string,
  whileStarting?: () => void,
): Promise<Client> {
  const deadline = performance.now() + START_TIMEOUT_MS;
  let started = false;
  for (let starts = 0; ;) {
    try {
      // The PG* variables describe some other server.
      const { client: session } = await negotiate(addressOf(url, {}));
      await session.query('SELECT pg_advisory_lock_shared($1, 0)', [LOCKS.embeddedUsers]);
      return session;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const lasting = error instanceof DatabaseError && LASTING_FAULT.test(code ?? '');
      if (lasting || starts >= STARTS || performance.now() > deadline) {
        if (started) await stopEmbeddedServer(environment);
        throw new Error(
          `The embedded Postgres cannot be reached (${message}). See ${serverLog(environment)}.`,
          { cause: error },
        );
      }
      const absent = code === 'ENOENT' || code === 'ECONNREFUSED';
      if (absent) {
        starts += 1;
        fs.rmSync(stayMarker(environment), { force: true });
      }
      const starting = absent && controlServer(environment, 'start');
      if (absent) whileStarting?.();
      if (await starting) started = true;
      else await sleep(50 + 25 * starts);
    }
  }
}

/**
 * When true, the session holds the lock exclusively, so a new process waits for the stop and then
 * restarts the server.
 */
async function isLastUser(session: Client): Promise<boolean> {
  await session.query('SELECT pg_advisory_unlock_shared($1, 0)', [LOCKS.embeddedUsers]);
  const { rows } = await session.query<{ last: boolean }>(
    'SELECT pg_try_advisory_lock($1, 0) AS last',
    [LOCKS.embeddedUsers],
  );
  return rows[0].last;
}
