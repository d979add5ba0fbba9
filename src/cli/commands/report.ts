import { resolve } from 'node:path';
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

async function writeAll(config: string | undefined): Promise<void> {
  const { openLog } = await import('../../runs/log');
  const { rewriteReports } = await import('../../runs/reports/conclude-run');
  const { INDEX_PAGE } = await import('../../publish/folder/file-names');
  const { writeMonitorPage } = await import('../../runs/reports/write-monitor');
  const { readEnvironment } = await import('../../settings/environment');
  const { loadSettings } = await import('../../settings/load-settings');
  const { withDatabase } = await import('../session');

  const { ownFundsShare } = loadSettings(config).operations.monitor;
  const environment = readEnvironment();
  await withDatabase(async (db) => {
    const place = { db, environment, log: openLog(environment, 'report') };
    let written = 0;
    for await (const { id, month } of rewriteReports(place)) {
      remark(`Wrote the report of run ${id}, for ${month}.`);
      written += 1;
    }
    if (written === 0)
      throw new Refusal(`No run has ended in ${db.place}. \`tailwatch status\` lists the months.`);
    if (await db.table('risk.monitor_markets').first())
      await writeMonitorPage(db, environment.reports, ownFundsShare);
  });
  const [en, zh] = [INDEX_PAGE.en, INDEX_PAGE.zh].map((name) => resolve(environment.reports, name));
  printReport({ en, zh });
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
    .action(async (runId: number | undefined, { month, out, all, config }: Options) => {
      if (all && runId) throw new Refusal('Give a run or --all, and not both.');
      if (all) return writeAll(config);

      const { writeReport } = await import('../../runs/reports/write-report');
      const { readEnvironment } = await import('../../settings/environment');
      const { withDatabase } = await import('../session');

      const folder = out ?? readEnvironment().reports;
      const pages = await withDatabase(async (db) => {
        const id = await chosenRun(db, runId, month);
        return writeReport(db, id, folder).catch((error: NodeJS.ErrnoException) => {
          if (!error.syscall) throw error;
          const message = `The report could not be written to ${folder}: ${error.message}.`;
          throw new Error(message, { cause: error });
        });
      });
      printReport(pages);
    });
};
