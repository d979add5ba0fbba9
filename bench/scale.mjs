// Ten times the banks, ten times the history, ten years of stored months with their front page, and a second worker.
import { once } from 'node:events';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { migrate } from '../dist/src/db/migrate.js';
import { openDatabase } from '../dist/src/db/open-database.js';
import { readInputFiles } from '../dist/src/ingest/read-input-files.js';
import { runMonth } from '../dist/src/runs/planning/run-month.js';
import { writeIndex } from '../dist/src/runs/reports/write-index.js';
import { readEnvironment } from '../dist/src/settings/environment.js';
import { loadSettings } from '../dist/src/settings/load-settings.js';
import { measure, scratchFolder, show, startTailwatch } from './support/command.mjs';
import { sizedMonth } from './support/sized-month.mjs';

const USUAL = { banks: 40, months: 108 };
const open = (home) => openDatabase(readEnvironment({ TAILWATCH_HOME: home }));

async function runAtSize(size, home = scratchFolder()) {
  const config = join(scratchFolder(), 'settings.yaml');
  writeFileSync(config, `historyMonths: ${size.months}`);
  return measure(home, 'run', sizedMonth(size), '--config', config, '--threads', '2');
}

/** Copies the stored month's run, tasks, VaR and headline rows to each of the 119 months before it. */
const tenYears = (rows) => `
  INSERT INTO store.runs (id, month, as_of, state, kind, made_up, settings, method_version,
                          identity, latest_load, is_current)
  SELECT 1 + n, m, store.month_end(m), state, kind, made_up, settings, method_version, identity,
         latest_load, true
  FROM store.runs, generate_series(1, 119) n, to_char(as_of - n * interval '1 month', 'YYYY-MM') m;
  INSERT INTO store.results SELECT id + 1000 * n, fingerprint || n, 'null'
  FROM store.results, generate_series(1, 119) n;
  INSERT INTO store.tasks (run_id, position, stage_id, stage, subject, needs, state, forced, result_id)
  SELECT 1 + n, position, stage_id, stage, subject, needs, state, forced, result_id + 1000 * n
  FROM generate_series(1, 119) n, store.tasks;
  INSERT INTO store.var_figures SELECT result_id + 1000 * n, ordinal, risk_class, bank, factor, method,
    confidence, horizon_days, exposure, var, es, model FROM generate_series(1, 119) n, store.var_figures
  WHERE ${rows} ORDER BY 1, 2;
  INSERT INTO store.headline_figures SELECT (jsonb_populate_record(h, jsonb_build_object('result_id', result_id + 1000 * n))).*
  FROM generate_series(1, 119) n, store.headline_figures h;
  INSERT INTO store.watch_list SELECT (jsonb_populate_record(w, jsonb_build_object('result_id', result_id + 1000 * n))).*
  FROM generate_series(1, 119) n, store.watch_list w;
  ANALYZE`;

async function timeQuery(home) {
  const db = await open(home);
  const time = async (label) => {
    const times = [];
    for (let i = 0; i < 9; i++) {
      const started = performance.now();
      const rows = await db.query(`SELECT * FROM risk.var WHERE as_of = '2023-06-30'`);
      times.push([performance.now() - started, rows.length]);
    }
    const [ms, rows] = times.sort((a, b) => a[0] - b[0])[4];
    console.log(`${label.padEnd(52)}${ms.toFixed(0).padStart(8)} ms  ${rows} rows`);
  };
  await time("one month's risk.var, 1 month stored");
  await db.pool.query(tenYears('true'));
  await time("one month's risk.var, 120 months stored");
  await db.close();
}

async function timeFrontPage(home) {
  const db = await open(home);
  await db.pool.query(tenYears(`factor = 'ALL'`));
  const [folder, started] = [join(home, 'reports'), performance.now()];
  await writeIndex(db, folder);
  const size = `${(statSync(join(folder, 'index.html')).size / 1e6).toFixed(2)} MB`;
  show(
    'the front page, 120 months of 400 banks',
    { seconds: (performance.now() - started) / 1000 },
    size,
  );
  await db.close();
}

/** From queueing a month to its being published, by workers of one thread that are already up. */
async function timeWorkers(count, files) {
  const home = scratchFolder();
  const db = await open(home);
  await migrate(db);
  const workers = Array.from({ length: count }, () =>
    startTailwatch(home, 'worker', '--threads', '1'),
  );
  for (const worker of workers) worker.stderr.resume();
  const until = async (query) => {
    while ((await db.query(query)).length === 0) await sleep(50);
  };
  await until(`SELECT FROM store.workers HAVING count(*) = ${count}`);
  await db.transaction((sql) => runMonth(sql, { files, trial: false, settings: loadSettings() }));
  const started = performance.now();
  await until(`SELECT FROM risk.runs WHERE state <> 'running'`);
  const seconds = (performance.now() - started) / 1000;
  await Promise.all(workers.map((worker) => worker.kill() && once(worker, 'exit')));
  await db.close();
  return { seconds };
}

console.log('Invented months of 8 currencies, 9 markets and 9 curves');
const home = scratchFolder();
const usual = await runAtSize(USUAL, home);
show('40 banks, 108 months', usual);
for (const size of [
  { ...USUAL, banks: 400 },
  { ...USUAL, months: 1080 },
]) {
  const own = scratchFolder();
  const large = await runAtSize(size, own);
  const times = (what) => `${(large[what] / usual[what]).toFixed(1)}×`;
  show(
    `${size.banks} banks, ${size.months} months`,
    large,
    `${times('seconds')}, ${times('megabytes')}`,
  );
  if (size.banks === 400) await timeFrontPage(own);
}
await timeQuery(home);

const files = await readInputFiles([sizedMonth(USUAL)]);
const [one, two] = [await timeWorkers(1, files), await timeWorkers(2, files)];
show('one worker process', one);
show('two worker processes', two, `${(one.seconds / two.seconds).toFixed(2)}× as fast`);
