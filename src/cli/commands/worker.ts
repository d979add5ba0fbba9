import { once } from 'node:events';
import { type CommandDefinition, examples } from '../command';
import { threadsOption, type WorkOptions } from '../options';

export const worker: CommandDefinition = (program) => {
  program
    .command('worker')
    .summary('take tasks until stopped')
    .description(
      'Takes tasks from the database in DATABASE_URL until SIGTERM. It needs no shared disk, and ' +
        'takes only the tasks of runs made by its own method version.',
    )
    .addOption(threadsOption())
    .addHelpText('after', examples('worker --threads 4'))
    .action(async ({ config, threads }: WorkOptions) => {
      const { METHOD_VERSION } = await import('../../runs/method-version');
      const { loadSettings } = await import('../../settings/load-settings');
      const { withWorkplace } = await import('../workplace');

      const options = { command: 'worker', settings: loadSettings(config), threads, service: true };
      await withWorkplace(options, async ({ log, stop }) => {
        log.info('Worker started', { threads, methodVersion: METHOD_VERSION });
        if (!stop.aborted) await once(stop, 'abort');
        log.info('Worker stopping');
      });
    });
};
