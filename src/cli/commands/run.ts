import type { Month } from '../../engine/calendar/month';
import { type CommandDefinition, examples } from '../command';
import { currentOption, parseMonth, threadsOption, type WorkOptions } from '../options';
import { warn } from '../output/print';

interface Options extends WorkOptions {
  readonly month?: Month;
  readonly trial?: boolean;
  readonly current?: boolean;
}

export const run: CommandDefinition = (program) => {
  program
    .command('run')
    .summary('load a folder, run its month and publish it')
    .description(
      'Loads the files, runs every stage for the risk classes present, publishes the month, and ' +
        'prints the headline figures and the path of the report. Stored results are reused. Exits with 3 when the run is held for approval.',
    )
    .argument('[paths...]', 'folders or files; with none, what is already loaded')
    .option('--month <month>', 'the month to run; by default the latest with exposures', parseMonth)
    .option('--trial', 'store the run without publishing it')
    .addOption(currentOption())
    .addOption(threadsOption())
    .addHelpText('after', examples('run examples', 'run --trial --config other.yaml'))
    .action(async (paths: string[], { config, threads, ...options }: Options) => {
      const { withSession } = await import('../session');
      await withSession(async (session) => {
        const { loadSettings } = await import('../../settings/load-settings');
        const settings = loadSettings(config);
        const { runMonth } = await import('../../runs/planning/run-month');
        const { withFiles, withWorkplace } = await import('../workplace');
        const { seeRunThrough } = await import('../keep-up');

        await withFiles(session, paths, settings, (files) =>
          withWorkplace({ command: 'run', settings, threads, session }, async (place) => {
            const request = { ...options, files, settings, tell: warn };
            await seeRunThrough(place, await place.db.transaction((sql) => runMonth(sql, request)));
          }),
        );
      });
    });
};
