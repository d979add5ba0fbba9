import { type CommandDefinition, examples } from '../command';
import { print, printJson } from '../output/print';
import { statusText } from '../output/status-text';

interface Options {
  readonly config?: string;
  readonly json?: boolean;
  readonly all?: boolean;
}

export const status: CommandDefinition = (program) => {
  program
    .command('status')
    .summary('show months by stages, and what needs mending')
    .description(
      'Shows months by stages, what is missing, why a task failed and the command that mends it. ' +
        'Exits with 1 when a month has failed, has stalled, is overdue, is out of date or lacks its report.',
    )
    .option('--all', 'every month, not only the last six and those in trouble')
    .option('--json', 'every month, for a monitor')
    .addHelpText('after', examples('status', 'status --json'))
    .action(async ({ config, json, all = false }: Options) => {
      const { readStatus } = await import('../../pipeline/audit/status');
      const { readEnvironment } = await import('../../settings/environment');
      const { loadSettings } = await import('../../settings/load-settings');
      const { withDatabase } = await import('../session');

      const { schedule } = loadSettings(config).operations;
      const { inbox } = readEnvironment();
      const found = await withDatabase((db) => readStatus(db, schedule, inbox, new Date()));
      if (json) printJson(found);
      else print(statusText(found, all));
      if (!found.ok) process.exitCode = 1;
    });
};
