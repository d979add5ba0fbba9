import { Option } from 'commander';
import type { Month } from '../../engine/calendar/month';
import { type CommandDefinition, examples } from '../command';
import { parseMonth, threadsOption, type WorkOptions } from '../options';
import { remark, warn } from '../output/print';

interface Options extends WorkOptions {
  readonly month: Month;
  readonly stage?: string;
  readonly subject?: string;
  readonly current?: 'inputs' | 'settings' | 'both';
}

export const rerun: CommandDefinition = (program) => {
  program
    .command('rerun')
    .summary("redo a month's failed tasks, or force a part")
    .description(
      "Redoes the failed tasks of a month's latest run and what follows them, with the run's own " +
        'inputs and settings.',
    )
    .requiredOption('--month <month>', 'the month', parseMonth)
    .option('--stage <stage>', 'compute this stage afresh, such as estimate')
    .option('--subject <subject>', 'compute this subject afresh: fx/JPY, fx or JPY')
    .addOption(
      new Option('--current [what]', "take today's files and settings in place of the run's")
        .choices(['inputs', 'settings', 'both'])
        .preset('both'),
    )
    .addOption(threadsOption())
    .addHelpText(
      'after',
      examples('rerun --month 2023-06', 'rerun --month 2023-06 --stage estimate --subject fx/JPY'),
    )
    .action(async ({ config, threads, current, ...part }: Options) => {
      const { rerunMonth } = await import('../../runs/planning/rerun-month');
      const { loadSettings } = await import('../../settings/load-settings');
      const { withWorkplace } = await import('../workplace');
      const { seeRunThrough } = await import('../keep-up');

      const settings = loadSettings(config);
      const currentSettings = current === 'settings' || current === 'both';
      if (config && !currentSettings) {
        remark(`The run keeps its own settings. To take those of ${config}, add --current.`);
      }
      const inputs = current === 'inputs' || current === 'both';
      const request = {
        ...part,
        settings,
        afresh: { inputs, settings: currentSettings },
        tell: warn,
      };
      await withWorkplace({ command: 'rerun', settings, threads }, async (place) => {
        await seeRunThrough(place, await place.db.transaction((sql) => rerunMonth(sql, request)));
      });
    });
};
