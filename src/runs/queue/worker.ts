import { setTimeout as sleep } from 'node:timers/promises';
import { Logger, runTaskList, type WorkerPool } from 'graphile-worker';
import type { Database } from '../../db/database';
import { LOCKS } from '../../db/locks';
import type { Log } from '../log';
import { JOB_NAME } from './jobs';
import { moveOnStuckRuns } from './stuck-runs';
import { takeOverFromDeadWorkers } from './take-over';
import { taskRunner } from './task-runner';
import type { Threads } from './threads';

export interface Worker {
  /** Lets the running tasks finish, and takes no more. */
  stop(): Promise<void>;
}

const HEARTBEAT_MS = 3000;
const RECONNECT_MS = 1000;
/** The server counts as lost when a query goes unanswered for this many heartbeats. */
const MISSED_HEARTBEATS = 10;
/**
 * Connections needed besides the tasks': for the queue, for taking over from dead workers, and for
 * the command.
 */
const SPARE_CONNECTIONS = 6;
const STOP_GRACE_MS = 20_000;

/**
 * Takes tasks until stopped. If it loses the database, it abandons its running tasks and registers
 * again under a new id as soon as it can.
 */
export function startWorker(db: Database, log: Log, threads: Threads): Worker {
  const runTask = taskRunner(db, threads, log);
  const stopping = new AbortController();

  // Every task may be waiting for a frozen worker's lock. A connection must be left to disconnect
  // that worker.
  db.pool.options.max = Math.max(db.pool.options.max, threads.count + SPARE_CONNECTIONS);

  /**
   * Drops all connections if the server does not answer. It counts timer ticks and not elapsed
   * time, so that a pause of this process is not blamed on the server.
   */
  async function inTime(answer: Promise<unknown>): Promise<void> {
    let missed = 0;
    const timer = setInterval(() => {
      if (++missed === MISSED_HEARTBEATS) db.dropConnections(new Error('it does not answer'));
    }, HEARTBEAT_MS);
    await answer.finally(() => clearInterval(timer));
  }

  /** One spell of work under one worker id, until the worker is stopped or loses the database. */
  async function work(): Promise<void> {
    const presence = await db.openSession();
    const broken = new AbortController();
    const over = AbortSignal.any([stopping.signal, broken.signal]);
    presence.on('error', (error) => broken.abort(error));
    let signOn = (): void => undefined;
    const signedOn = new Promise<void>((resolve) => (signOn = resolve));
    const queue: WorkerPool = runTaskList(
      {
        // One more task than threads, so that the threads stay busy while a task reads or commits.
        concurrency: threads.count + 1,
        noHandleSignals: true,
        pollInterval: 500,
        // Turns on batching. Without it, a job that ends while the database is down causes an
        // unhandled rejection.
        preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
        logger: new Logger(() => (level, message) => {
          if (level === 'error' && !over.aborted) log.warn(message);
        }),
      },
      {
        async [JOB_NAME](payload: unknown) {
          await signedOn;
          try {
            broken.signal.throwIfAborted();
            await runTask((payload as { task: number }).task, queue.id);
          } catch (error) {
            broken.abort(error);
            throw error;
          }
        },
      },
      db.pool,
    );
    queue.promise.catch((error: unknown) => broken.abort(error));
    try {
      await inTime(
        presence.query('SELECT pg_advisory_lock($1, hashtext($2))', [LOCKS.worker, queue.id]),
      );
      while (!over.aborted) {
        await inTime(
          presence.query(
            `INSERT INTO store.workers (id, application) VALUES ($1, $2)
           ON CONFLICT (id) DO UPDATE SET seen_at = now()`,
            [queue.id, db.application],
          ),
        );
        signOn();
        takeOver(queue.id);
        await sleep(HEARTBEAT_MS, null, { signal: over }).catch(() => undefined);
      }
    } catch (error) {
      broken.abort(error);
    }
    signOn();
    const finished = Promise.resolve(queue.gracefulShutdown()).catch(() => undefined);
    if (!broken.signal.aborted) {
      await Promise.race([finished, sleep(STOP_GRACE_MS, null, { ref: false })]);
      await inTime(presence.query('DELETE FROM store.workers WHERE id = $1', [queue.id]));
    }
    await presence.end();
    broken.signal.throwIfAborted();
  }

  // The heartbeat does not await this, or waiting for a frozen worker's lock would make this worker
  // look dead.
  let takingOver: Promise<void> | undefined;
  function takeOver(self: string): void {
    takingOver ??= takeOverFromDeadWorkers(db, self)
      .then(async (tasks) => {
        for (const { run, stage, subject } of tasks) {
          log.warn('Task taken back from a dead worker', { run, stage, subject });
        }
        for (const run of await moveOnStuckRuns(db)) log.warn('A stuck run was moved on', { run });
      })
      .catch((error: Error) => log.warn(`Could not look for dead workers: ${error.message}`))
      .finally(() => (takingOver = undefined));
  }

  const ended = (async () => {
    while (!stopping.signal.aborted) {
      await work().catch(async (error: Error) => {
        log.warn(`The worker lost the database: ${error.message}`);
        await sleep(RECONNECT_MS, null, { signal: stopping.signal }).catch(() => undefined);
      });
    }
  })();

  return {
    async stop() {
      stopping.abort();
      await ended;
      await takingOver;
      await threads.stop();
    },
  };
}
