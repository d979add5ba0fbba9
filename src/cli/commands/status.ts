import { Option } from 'commander';
import type { Month } from '../../engine/calendar/month';
import { type CommandDefinition, examples } from '../command';
import { parseMonth } from '../options';
import { print, printJson, remark } from '../output/print';
import { monthText, statusText } from '../output/status-text';

interface Options {
  readonly config?: string;
  readonly json?: boolean;
  readonly all?: boolean;
  readonly month?: Month;
  readonly format?: 'text' | 'json' | 'prometheus';
}

export const status: CommandDefinition = (program) => {
  program
    .command('status')
    .summary('show months by stages, and what needs mending')
    .description(
      'Shows months by stages, what is missing, why a task failed and the command that mends it. ' +
        'Exits with 1 when a month is held, has failed, has stalled, is overdue or lacks its report, when anything is out of date, and when the monitor has failed or doubts a quote.',
    )
    .option('--all', 'every month, not only the last six and those in trouble')
    .option('--json', 'every month, for a monitor')
    .option(
      '--month <month>',
      'that month alone, with the file in use for each bank and series',
      parseMonth,
    )
    .addOption(
      new Option('--format <format>', 'prometheus exits with 0, whatever it reports')
        .choices(['text', 'json', 'prometheus'])
        .conflicts('json'),
    )
    .addHelpText(
      'after',
      examples('status', 'status --month 2023-06', 'status --format prometheus'),
    )
    .action(
      async ({ config, json, all = false, month, format = json ? 'json' : 'text' }: Options) => {
        const { filesOfMonth } = await import('../../runs/audit/month-files');
        const { readStatus } = await import('../../runs/audit/status');
        const { readEnvironment } = await import('../../settings/environment');
        const { loadSettings, runSettingsOf } = await import('../../settings/load-settings');
        const { prometheusText } = await import('../output/prometheus');
        const { withDatabase } = await import('../session');

        const settings = loadSettings(config);

        const reading = withDatabase(async (db) => {
          const found = await readStatus(db, settings, readEnvironment(), new Date());
          if (!month) return { ...found, files: undefined, nextFiles: undefined };
          const months = found.months.filter((one) => one.month === month);
          const stale = found.stale.filter((one) => one.month === month);
          const monitor = found.monitor.filter((one) => one.month === month);
          return {
            ...found,
            ok: stale.length + monitor.length === 0 && months.every(({ mend }) => !mend),
            months,
            stale,
            monitor,
            ...(await filesOfMonth(db, month, runSettingsOf(settings))),
          };
        });
        if (format === 'prometheus') {
          // Prometheus must get an answer when the database is down too: `tailwatch_up 0`.
          return print(
            prometheusText(await reading.catch((error: Error) => (remark(error.message), null))),
          );
        }
        const found = await reading;
        if (format === 'json') printJson(found);
        else print(month && found.files ? monthText(month, found, found) : statusText(found, all));
        if (!found.ok) process.exitCode = 1;
      },
    );
};
