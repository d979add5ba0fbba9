import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import { type CommandDefinition, examples } from '../command';
import { parseCount, parseMonth } from '../options';
import { printReport } from '../output/print';

interface Options {
  readonly month?: Month;
  readonly out?: string;
}

/** The run asked for; else the published one of the month, or of the latest; else the newest. */
async function chosenRun(sql: Sql, runId?: number, month?: Month): Promise<number> {
  const [run] = await sql.query<{ run_id: number }>(
    `SELECT run_id FROM risk.runs
     WHERE ($1::int IS NULL OR run_id = $1) AND ($2::text IS NULL OR to_char(as_of, 'YYYY-MM') = $2)
     ORDER BY is_current DESC, as_of DESC, run_id DESC LIMIT 1`,
    [runId, month],
  );
  if (run) return run.run_id;
  const wanted = ['run', runId, month && `for ${month}`].filter(Boolean).join(' ');
  throw new Refusal(`There is no ${wanted}. \`tailwatch status\` lists the months and their runs.`);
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
    .addHelpText('after', examples('report', 'report --month 2023-06 --out june'))
    .action(async (runId: number | undefined, { month, out }: Options) => {
      const { writeReport } = await import('../../publish/write-report');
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
