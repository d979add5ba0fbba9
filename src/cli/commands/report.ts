import { Option } from 'commander';
import type { Sql } from '../../db/database';
import { lastDayOf, type Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import { type CommandDefinition, examples } from '../command';
import { parseCount, parseMonth } from '../options';
import { printReport, remark } from '../output/print';

interface Options {
  readonly month?: Month;
  readonly out?: string;
  readonly all?: boolean;
  readonly config?: string;
}

/**
 * The run asked for. Otherwise the current run of the given month or of the latest one, or failing
 * that the newest run.
 */
async function chosenRun(sql: Sql, runId?: number, month?: Month): Promise<number> {
  const run = await sql
    .table('risk.runs')
    .where({ ...(runId && { run_id: runId }), ...(month && { as_of: lastDayOf(month) }) })
    .orderByDescending('is_current', 'as_of', 'run_id')
    .select('run_id')
    .first();
  if (run) return run.run_id;
  const wanted = ['run', runId, month && `for ${month}`].filter(Boolean).join(' ');
  throw new Refusal(`There is no ${wanted}. \`tailwatch status\` lists the months and their runs.`);
}

/** Writes one report and an index into a folder of the user's. It changes nothing else, so an analyst may do it. */
async function writeElsewhere(folder: string, runId?: number, month?: Month): Promise<void> {
  const { writeIndex } = await import('../../runs/reports/front-pages');
  const { writeReport } = await import('../../runs/reports/write-report');
  const { readEnvironment } = await import('../../settings/environment');
  const { withDatabase } = await import('../session');
  await withDatabase(async (db) => {
    const id = await chosenRun(db, runId, month);
    try {
      const pages = await writeReport(db, id, folder, readEnvironment().reports);
      await writeIndex(db, folder);
      printReport(pages);
    } catch (error) {
      const { syscall, message } = error as NodeJS.ErrnoException;
      if (!syscall) throw error;
      throw new Error(`The report could not be written to ${folder}: ${message}.`, {
        cause: error,
      });
    }
  });
}

/** Writes one report, or all of them, in this home, and then brings the rest up to date. */
async function writeAtHome(
  runId: number | undefined,
  { month, all, config }: Options,
): Promise<void> {
  const { INDEX_PAGE } = await import('../../publish/folder/file-names');
  const { openLog } = await import('../../runs/log');
  const { frontPaths } = await import('../../runs/reports/front-pages');
  const { findRuns } = await import('../../runs/run-record');
  const { shelveReport, updatePages } = await import('../../runs/upkeep/update-pages');
  const { readEnvironment } = await import('../../settings/environment');
  const { loadSettings } = await import('../../settings/load-settings');
  const { keepUpIfStale } = await import('../keep-up');
  const { withSession } = await import('../session');

  const [settings, environment] = [loadSettings(config), readEnvironment()];
  await withSession(async (session) => {
    const db = await session.database;
    const place = { db, environment, settings, log: openLog(environment, 'report') };
    const runs = all ? (await findRuns(db)).filter(({ state }) => state !== 'running') : [];
    if (all && runs.length === 0)
      throw new Refusal(`No run has ended in ${db.place}. \`tailwatch status\` lists the months.`);
    for (const run of runs.toReversed().sort((a, b) => Number(b.isCurrent) - Number(a.isCurrent))) {
      await shelveReport(place, run.id);
      remark(`Wrote the report of run ${run.id}, for ${run.month}.`);
    }
    const pages = all
      ? frontPaths(environment.reports, INDEX_PAGE)
      : await shelveReport(place, await chosenRun(db, runId, month));
    await updatePages(place, { rewriteFront: true });
    await keepUpIfStale(session, 'report', settings);
    printReport(pages);
  });
}

export const report: CommandDefinition = (program) => {
  program
    .command('report')
    .summary("write a run's report again")
    .description(
      "Writes a run's pages and workbooks from the database alone, and the index of all runs.",
    )
    .argument(
      '[run]',
      'number of the run; by default that of the latest published month',
      parseCount,
    )
    .option('--month <month>', "that month's published run, or else its newest", parseMonth)
    .option('--out <folder>', 'where to write; by default reports in TAILWATCH_HOME')
    .addOption(
      new Option(
        '--all',
        "every run's report and the monitor's page, as after a restore",
      ).conflicts(['month', 'out']),
    )
    .addHelpText('after', examples('report', 'report --all', 'report --month 2023-06 --out june'))
    .action((runId: number | undefined, options: Options) => {
      const { month, out, all } = options;
      if (all && runId) throw new Refusal('Give a run or --all, and not both.');
      return out ? writeElsewhere(out, runId, month) : writeAtHome(runId, options);
    });
};
