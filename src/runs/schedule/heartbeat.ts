import { hostname } from 'node:os';
import type { Database, Sql } from '../../db/database';
import { NOW } from '../../db/tables';
import type { Month } from '../../engine/calendar/month';
import { addNotice, type EventDetails } from '../alerts/notices';

export interface SchedulerState {
  /** Null when no scheduler has ticked. */
  readonly lastTick: string | null;
  /** Whether a scheduler is running as a service. `schedule --once` does not count. */
  readonly running: boolean;
}

const ALIVE = 'coalesce(service IN (SELECT application_name FROM pg_stat_activity), false)';

export async function readSchedulerState(sql: Sql): Promise<SchedulerState> {
  const [watch] = await sql.query<{ at: Date | null; running: boolean }>(
    `SELECT ticked_at AS at, ${ALIVE} AS running FROM store.watch`,
  );
  return { lastTick: watch?.at?.toISOString() ?? null, running: watch?.running ?? false };
}

/**
 * Records a tick. If the last scheduler service has died without signing off, it also raises the
 * alert for that.
 */
export function beat(db: Database, expecting: Month, asService: boolean): Promise<void> {
  return db.transaction(async (sql) => {
    await sql.table('store.watch').insert({ since: expecting }).unlessPresent();
    const [dead] = await sql.query<{ at: Date }>(
      `UPDATE store.watch SET service = NULL WHERE service IS NOT NULL AND NOT ${ALIVE} RETURNING ticked_at AS at`,
    );
    if (dead)
      await tellStopped(sql, { host: null, orderly: false, lastTick: dead.at.toISOString() });
    await sql
      .table('store.watch')
      .update({ ticked_at: NOW, ...(asService && { service: db.application }) });
  });
}

export function signOff(db: Database): Promise<void> {
  return db.transaction(async (sql) => {
    await sql.table('store.watch').where({ service: db.application }).update({ service: null });
    await tellStopped(sql, {
      host: hostname(),
      orderly: true,
      lastTick: (await readSchedulerState(sql)).lastTick,
    });
  });
}

async function tellStopped(sql: Sql, detail: EventDetails['scheduler.stopped']): Promise<void> {
  await addNotice(sql, { event: 'scheduler.stopped', month: null, runId: null, detail });
}
