import { type CommandDefinition, examples } from '../command';
import type { DecisionOptions } from '../decide';
import { decisionOptions, parseCount } from '../options';
import { print, printReport } from '../output/print';

export const approve: CommandDefinition = (program) => {
  decisionOptions(program.command('approve'))
    .summary('publish a held run, or make an earlier run current again')
    .description(
      'Publishes the run, records who did so and why, and brings up to date all that follows from it. At a terminal it first shows what would change, and asks.',
    )
    .argument('<run>', 'number of the run', parseCount)
    .addHelpText(
      'after',
      examples('approve 7 --dry-run', 'approve 7 --reason "The bank has confirmed the figure"'),
    )
    .action(async (runId: number, options: DecisionOptions) => {
      const { approveRun } = await import('../../runs/standing/decisions');
      const { ensureReport, markReports } = await import('../../runs/upkeep/update-pages');
      const { decide } = await import('../decide');

      await decide(options, {
        command: 'approve',
        runId,
        make: (sql, reason, { operations }) => approveRun(sql, runId, reason, operations.fourEyes),
        async tell(place, { run, changed }) {
          print(
            `Run ${runId} ${changed ? 'is now' : 'was already'} the published run of ${run.month}.`,
          );
          printReport(await ensureReport(place, run).finally(() => markReports(place)));
        },
      });
    });
};
