import { type CommandDefinition, examples } from '../command';
import { parseCount, reasonOption, threadsOption, type WorkOptions } from '../options';
import { print, printReport } from '../output/print';

export const approve: CommandDefinition = (program) => {
  program
    .command('approve')
    .summary('publish a held run, or make an earlier run current again')
    .description(
      'Publishes the run, records who did so and why, and brings the reports and the next published month up to date.',
    )
    .argument('<run>', 'number of the run', parseCount)
    .addOption(reasonOption())
    .addOption(threadsOption())
    .addHelpText('after', examples('approve 7 --reason "The bank has confirmed the figure"'))
    .action(async (runId: number, { reason, ...options }: WorkOptions & { reason: string }) => {
      const { approveRun } = await import('../../runs/standing/decisions');
      const { concludeRun } = await import('../../runs/reports/conclude-run');
      const { decide } = await import('../decide');

      await decide('approve', options, async (place) => {
        const { run, changed } = await place.db.transaction((sql) =>
          approveRun(sql, runId, reason),
        );
        print(
          `Run ${runId} ${changed ? 'is now' : 'was already'} the published run of ${run.month}.`,
        );
        printReport(await concludeRun(place, run));
        return [run.month];
      });
    });
};
