import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testDatabase } from './database';
import { folderOf } from './small-month';

/** The two ways in which files reach a month. */
export const WAYS = ['run', 'the inbox'];

/** An installation with a settings file of its own, to which files are delivered in one of the ways. */
export async function department(way, settings = {}) {
  const db = await testDatabase();
  const [inbox, config] = [join(db.home, 'inbox'), join(db.home, 'settings.yaml')];
  mkdirSync(inbox);
  const schedule = {
    cron: '* * * * * *',
    settleSeconds: 0,
    expect: ['equity_prices', 'equity_exposures'],
  };
  const configure = (more = {}) => {
    const operations = { schedule, ...settings.operations, ...more.operations };
    writeFileSync(config, JSON.stringify({ ...settings, ...more, operations }));
  };
  configure();
  const env = { TAILWATCH_CONFIG: config };
  const tailwatch = (...args) => db.tailwatch(args, env);
  const tick = () => tailwatch('schedule', '--once');

  return {
    ...db,
    inbox,
    config,
    configure,
    tailwatch,
    tick,
    start: (...args) => db.start(args, env),
    deliver: (files) =>
      way === 'run' ? tailwatch('run', folderOf(files)) : (folderOf(files, inbox), tick()),
    /** Runs a month on the files that are there. */
    catchUp: (month) => (way === 'run' ? tailwatch('run', '--month', month) : tick()),

    /** The published exposure of each bank to a market. */
    async exposures(month = '2023-06', factor = 'TW') {
      const rows = await db.query(
        `SELECT bank, exposure FROM risk.var WHERE to_char(as_of, 'YYYY-MM') = $1 AND factor = $2
           AND method = 'univariate' AND horizon_days = 10`,
        [month, factor],
      );
      return Object.fromEntries(rows.map(({ bank, exposure }) => [bank, exposure]));
    },

    /** Each run as "2023-06 published", with a star for the one that stands. */
    async runs() {
      const rows = await db.query('SELECT * FROM risk.runs ORDER BY run_id');
      return rows.map((run) => `${run.as_of.slice(0, 7)} ${run.state}${run.is_current ? '*' : ''}`);
    },

    async flags(code) {
      const rows = await db.query('SELECT message FROM risk.data_quality WHERE code = $1', [code]);
      return rows.map(({ message }) => message);
    },

    page: (month, runId, file = 'report.en.html') =>
      readFileSync(join(db.home, 'reports', month, `run-${runId}`, file), 'utf8'),
  };
}
