import { type CommandDefinition, examples } from '../command';
import { threadsOption, type WorkOptions } from '../options';

export const schedule: CommandDefinition = (program) => {
  program
    .command('schedule')
    .summary('watch the inbox and run each month when its files are in')
    .description(
      'Loads what arrives in TAILWATCH_HOME/inbox, runs each month once its expected files are ' +
        'in, and sends the alerts, until SIGTERM. It reads the settings file again at each tick.',
    )
    .option('--once', 'do what is due and exit')
    .addOption(threadsOption())
    .addHelpText('after', examples('schedule --config tailwatch.yaml', 'schedule --once'))
    .action(async ({ config, threads, once }: WorkOptions & { once?: boolean }) => {
      const { runScheduler, tickFailed } = await import('../../runs/schedule/scheduler');
      const { checkExpectedKinds } = await import('../../runs/schedule/survey-months');
      const { tick } = await import('../../runs/schedule/tick');
      const { loadSettings } = await import('../../settings/load-settings');
      const { withWorkplace } = await import('../workplace');

      const settings = loadSettings(config);
      checkExpectedKinds(settings.operations.schedule);
      const options = { command: 'schedule', settings, threads, service: true };
      await withWorkplace(options, async (place) => {
        if (!once) return runScheduler(place, config);
        const sound = await tick(place, new Date()).catch((error: Error) =>
          tickFailed(place, error),
        );
        if (!sound) process.exitCode = 1;
      });
    });
};
