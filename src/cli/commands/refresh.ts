import { type CommandDefinition, examples } from '../command';
import { threadsOption, type WorkOptions } from '../options';
import { print, remark } from '../output/print';
import { printable } from '../output/table';

export const refresh: CommandDefinition = (program) => {
  program
    .command('refresh')
    .summary('bring up to date whatever a crash has left behind')
    .description(
      'Finishes unfinished runs, brings the later months, the monitor, its alerts and the pages up to date, and sends the waiting alerts. ' +
        'Every command that changes something ends with the same step. Exits with 1 if anything is still out of date.',
    )
    .addOption(threadsOption())
    .addHelpText('after', examples('refresh'))
    .action(async ({ config, threads }: WorkOptions) => {
      const { sendNotices } = await import('../../runs/alerts/send-notices');
      const { unfinishedRuns } = await import('../../runs/run-record');
      const { findStale } = await import('../../runs/upkeep/find-stale');
      const { loadSettings } = await import('../../settings/load-settings');
      const { keepUp } = await import('../keep-up');
      const { describeOutcome, watchRun, withWorkplace } = await import('../workplace');

      await withWorkplace(
        { command: 'refresh', settings: loadSettings(config), threads },
        async (place) => {
          const unfinished = await unfinishedRuns(place.db);
          try {
            for (const { id } of unfinished) {
              const run = await watchRun(place, id);
              print(`Run ${id} for ${run.month}: ${run.state}.`);
              await describeOutcome(place, run);
            }
            await keepUp(place, unfinished);
          } finally {
            await sendNotices(place);
          }
          const stale = await findStale(place.db, place.environment.reports);
          if (stale.length === 0) return print('Everything is up to date.');
          process.exitCode = 1;
          remark(
            [
              ...stale.map(({ message }) => printable(message)),
              '`tailwatch status` says what that needs.',
            ].join('\n'),
          );
        },
      );
    });
};
