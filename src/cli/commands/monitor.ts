import { type CommandDefinition, examples } from '../command';
import { threadsOption, type WorkOptions } from '../options';

export const monitor: CommandDefinition = (program) => {
  program
    .command('monitor')
    .summary('revalue the last published positions on each day since')
    .description(
      'Loads daily prices and yields, and revalues the last published positions, unchanged, on each day since their month-end. ' +
        'Writes one page, and alerts when a loss passes the published VaR or a share of own funds, or when a quote looks mistyped.',
    )
    .argument('[paths...]', 'daily files, or folders of them; with none, what is already loaded')
    .addOption(threadsOption())
    .addHelpText('after', examples('monitor downloads/'))
    .action(async (paths: string[], options: WorkOptions) => {
      const { withSession } = await import('../session');
      await withSession(async (session) => {
        const { monitorFiles } = await import('../monitor-files');
        await monitorFiles(session, paths, options);
      });
    });
};
