import { type Month, monthRange } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import { type CommandDefinition, examples } from '../command';
import { parseMonth, threadsOption, type WorkOptions } from '../options';
import { print, remark } from '../output/print';

interface Options extends WorkOptions {
  readonly from: Month;
  readonly to: Month;
}

export const backfill: CommandDefinition = (program) => {
  program
    .command('backfill')
    .summary('run a range of months, oldest first')
    .description(
      'Runs every month in the range that has exposures, oldest first. No run sees an observation ' +
        'after its own month.',
    )
    .argument('[paths...]', 'folders or files to load first')
    .requiredOption('--from <month>', 'first month', parseMonth)
    .requiredOption('--to <month>', 'last month', parseMonth)
    .addOption(threadsOption())
    .addHelpText('after', examples('backfill --from 2023-01 --to 2023-06'))
    .action(async (paths: string[], { config, threads, from, to }: Options) => {
      if (from > to) throw new Refusal(`--from ${from} is after --to ${to}.`);
      const { readInputFiles } = await import('../../ingest/read-input-files');
      const { readCatalogue, snapshotMonths } = await import('../../ingest/store/catalogue');
      const { storeFiles } = await import('../../ingest/store/store-files');
      const { concludeRun } = await import('../../pipeline/runs/conclude-run');
      const { runMonth } = await import('../../pipeline/runs/run-month');
      const { loadSettings, runSettingsOf } = await import('../../settings/load-settings');
      const { watchRun, withWorkplace } = await import('../workplace');

      const settings = loadSettings(config);
      const files = paths.length > 0 ? await readInputFiles(paths, remark) : [];
      await withWorkplace({ command: 'backfill', settings, threads }, async (place) => {
        const { db } = place;
        await db.transaction((sql) => storeFiles(sql, files));
        const filed = snapshotMonths((await readCatalogue(db)).filter((d) => !d.trialOnly));
        const months = monthRange(from, to);
        if (!months.some((month) => filed.includes(month))) {
          throw new Refusal(`No exposures are loaded for any month from ${from} to ${to}.`);
        }
        for (const month of months) {
          if (!filed.includes(month)) {
            print(`${month}  skipped: no exposures are loaded for it`);
            continue;
          }
          const request = { files, month, trial: false, settings: runSettingsOf(settings) };
          const { id } = await db.transaction((sql) => runMonth(sql, request));
          const run = await watchRun(place, id);
          print(`${month}  run ${id}  ${run.state}  ${(await concludeRun(place, run)).en}`);
          if (run.state === 'failed') process.exitCode = 1;
        }
        if (process.exitCode) remark('`tailwatch status` says why months failed.');
      });
    });
};
