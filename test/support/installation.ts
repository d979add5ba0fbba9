import { cpSync, existsSync } from 'node:fs';
import { readInputFile } from '../../src/ingest/read-input-file';
import { openLog } from '../../src/runs/log';
import { followRun } from '../../src/runs/planning/follow-run';
import { runMonth } from '../../src/runs/planning/run-month';
import { startWorker } from '../../src/runs/queue/worker';

import { bringUpToDate } from '../../src/runs/upkeep/bring-up-to-date';
import { findStale } from '../../src/runs/upkeep/find-stale';
import { readEnvironment } from '../../src/settings/environment';
import { parseSettings } from '../../src/settings/load-settings';
import { testDatabase } from './database';

export const inputFiles = (files) =>
  Object.entries(files).map(([name, text]) => readInputFile(name, Buffer.from(text)));

export class Killed extends Error {}

/**
 * A workplace whose process dies at its nth use of the database. From then on nothing that it does reaches
 * Postgres, and its open transaction is rolled back.
 */
function dying(place, uses) {
  const stop = new AbortController();
  const guarded = (sql) => {
    const use =
      (name) =>
      (...args) => {
        if (uses-- <= 0) stop.abort(new Killed());
        stop.signal.throwIfAborted();
        return sql[name](...args);
      };
    return { ...sql, query: use('query'), table: use('table') };
  };
  const transaction = (work) => place.db.transaction((sql) => work(guarded(sql)));
  return { ...place, stop: stop.signal, db: { ...guarded(place.db), transaction } };
}

/**
 * An installation that is driven from this process, with a real database, worker and folder of reports. It does what
 * the commands do, several times faster than starting them.
 */
export async function installation(threads, given, copied) {
  const db = await testDatabase(copied?.template);
  const environment = readEnvironment(db.env);
  if (copied && existsSync(copied.reports))
    cpSync(copied.reports, environment.reports, { recursive: true });
  const settings = parseSettings(JSON.stringify(given), 'settings');
  const log = openLog(environment, 'test');
  const place = { db, environment, settings, log, stop: new AbortController().signal };
  const worker = startWorker(db, log, { ...threads, stop: async () => {} });

  /** The step with which a command ends. Gives false if it was killed, after `uses` uses of the database. */
  async function finish({ monitor, uses = Infinity } = {}) {
    const own = dying(place, uses);
    try {
      await bringUpToDate(own, { monitor });
    } catch (error) {
      if (!own.stop.aborted) throw error;
    }
    // Its tasks are in the queue, where any worker finishes them.
    for (const { id } of await db.query(`SELECT id FROM store.runs WHERE state = 'running'`))
      await followRun(place, id);
    return !own.stop.aborted;
  }

  return {
    db,
    place,
    settings,
    reports: environment.reports,
    finish,
    start: (files, month) =>
      db.transaction((sql) => runMonth(sql, { files: inputFiles(files), month, settings })),
    stale: () => findStale(db, environment.reports),
    /** Stops it, and gives what another needs to start as a copy of it. */
    async freeze() {
      await worker.stop();
      return { template: await db.asTemplate(), reports: environment.reports };
    },
    async close() {
      await worker.stop();
      await db.drop();
    },
  };
}
