import { type CommandDefinition, examples } from '../command';
import type { DecisionOptions } from '../decide';
import { decisionOptions, parseCount } from '../options';
import { print, printReport } from '../output/print';
import { printable } from '../output/table';

export const approve: CommandDefinition = (program) => {
  decisionOptions(program.command('approve'))
    .summary('publish a held run, or make an earlier run current again')
    .description(
      'Publishes the run, records who did so and why, confirms the unread text that it quoted, and brings up to date all that follows from it. At a terminal it first shows what would change, and asks.',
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
        async tell(place, { run, changed, layouts = [] }) {
          print(
            `Run ${runId} ${changed ? 'is now' : 'was already'} the published run of ${run.month}.`,
          );
          for (const source of new Set(layouts.map((one) => one.source)))
            print(
              `The layout of "${printable(source)}" is confirmed, so what was quoted from it holds no later run.`,
            );
          printReport(await ensureReport(place, run).finally(() => markReports(place)));
        },
      });
    });
};
