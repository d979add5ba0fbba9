import { resolve } from 'node:path';
import { type Month, monthRange, monthsBetween } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import { type CommandDefinition, examples } from '../command';
import { currentOption, parseMonth, threadsOption, type WorkOptions } from '../options';
import { print, remark, warn } from '../output/print';

interface Options extends WorkOptions {
  readonly from: Month;
  readonly to: Month;
  readonly current?: boolean;
}

export const backfill: CommandDefinition = (program) => {
  program
    .command('backfill')
    .summary('run a range of months, oldest first')
    .description(
      'Runs every month in the range that has exposures, or may carry some forward, oldest first. No run sees an observation ' +
        'after its own month.',
    )
    .argument('[paths...]', 'folders or files to load first')
    .requiredOption('--from <month>', 'first month', parseMonth)
    .requiredOption('--to <month>', 'last month', parseMonth)
    .addOption(currentOption())
    .addOption(threadsOption())
    .addHelpText('after', examples('backfill --from 2023-01 --to 2023-06'))
    .action(async (paths: string[], { config, threads, from, to, current }: Options) => {
      if (from > to) throw new Refusal(`--from ${from} is after --to ${to}.`);
      const { withSession } = await import('../session');
      await withSession(async (session) => {
        const { loadSettings } = await import('../../settings/load-settings');
        const settings = loadSettings(config);
        const { filedMonths, readFileLog } = await import('../../ingest/store/file-log');
        const { ensureReport, markReports } = await import('../../runs/upkeep/update-pages');
        const { keepUp } = await import('../keep-up');
        const { loadFiles } = await import('../../runs/planning/load-files');
        const { thisMonth } = await import('../../runs/schedule/deadline');
        const { runMonth } = await import('../../runs/planning/run-month');
        const { tellOutcome, watchRun, withFiles, withWorkplace } = await import('../workplace');
        const { INDEX_PAGE } = await import('../../publish/folder/file-names');

        const months = monthRange(from, to);
        await withFiles(session, paths, settings, (files) =>
          withWorkplace({ command: 'backfill', settings, threads, session }, async (place) => {
            const { db } = place;
            const load = await db.transaction((sql) =>
              loadFiles(sql, files, settings, { months, tell: warn }),
            );
            const filed = filedMonths(await readFileLog(db));
            const canRun = (month: Month): boolean =>
              month <= thisMonth(settings) &&
              filed.some(
                (one) => one <= month && monthsBetween(one, month) <= settings.carryForwardMonths,
              );
            if (!months.some(canRun))
              throw new Refusal(`No exposures are loaded for any month from ${from} to ${to}.`);
            // A month's report is written while the next month is computed.
            let told: Promise<void> = Promise.resolve();
            const made: { id: number }[] = [];
            try {
              for (const month of months) {
                if (!canRun(month)) {
                  await told;
                  print(`${month}  skipped: no exposures are loaded for it`);
                  continue;
                }
                const request = { files, load: load.number, month, settings, current };
                const { id } = await db.transaction((sql) => runMonth(sql, request));
                const run = await watchRun(place, id);
                await told;
                made.push(run);
                told = ensureReport(place, run).then(async ({ en }) => {
                  await markReports(place);
                  print(`${month}  run ${id}  ${run.state}  ${en}`);
                  return tellOutcome(place, run);
                });
                told.catch(() => undefined);
              }
            } finally {
              await told;
            }
            await keepUp(place, made);
            remark(`All months: ${resolve(place.environment.reports, INDEX_PAGE.en)}`);
          }),
        );
      });
    });
};
