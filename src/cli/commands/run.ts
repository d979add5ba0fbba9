import type { Month } from '../../engine/calendar/month';
import { type CommandDefinition, examples } from '../command';
import { parseMonth, threadsOption, type WorkOptions } from '../options';
import { remark } from '../output/print';

interface Options extends WorkOptions {
  readonly month?: Month;
  readonly trial?: boolean;
}

export const run: CommandDefinition = (program) => {
  program
    .command('run')
    .summary('load a folder, run its month and publish it')
    .description(
      'Loads the files, runs every stage for the risk classes present, publishes the month, and ' +
        'prints the headline figures and the path of the report. Stored results are reused.',
    )
    .argument('[paths...]', 'folders or files; with none, what is already loaded')
    .option('--month <month>', 'the month to run; by default the latest with exposures', parseMonth)
    .option('--trial', 'store the run without publishing it')
    .addOption(threadsOption())
    .addHelpText('after', examples('run examples', 'run --trial --config other.yaml'))
    .action(async (paths: string[], { config, month, threads, trial = false }: Options) => {
      const { readInputFiles } = await import('../../ingest/read-input-files');
      const { runMonth } = await import('../../pipeline/runs/run-month');
      const { loadSettings, runSettingsOf } = await import('../../settings/load-settings');
      const { seeRunThrough, withWorkplace } = await import('../workplace');

      const settings = loadSettings(config);
      const files = paths.length > 0 ? await readInputFiles(paths, remark) : [];
      await withWorkplace({ command: 'run', settings, threads }, async (place) => {
        const request = { files, month, trial, strict: true, settings: runSettingsOf(settings) };
        await seeRunThrough(place, await place.db.transaction((sql) => runMonth(sql, request)));
      });
    });
};
