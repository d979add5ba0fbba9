import { once } from 'node:events';
import { Refusal } from '../../engine/refusal';
import { type CommandDefinition, examples } from '../command';

export const check: CommandDefinition = (program) => {
  program
    .command('check')
    .summary('say what files hold and what is wrong with them')
    .description(
      'Reads files with no database. Says what it took each for, the months, factors and banks ' +
        'found, every problem, the figures that deserve a second look, and the returns that would be queried.',
    )
    .argument('<paths...>', 'folders or files')
    .option('--json', 'print every value read')
    .addHelpText('after', examples('check examples', 'check examples/FXM2023Q2.xlsx --json'))
    .action(async (paths: string[], { config, json }: { config?: string; json?: boolean }) => {
      const { checkReport, describeReport, reportAsJson } =
        await import('../../ingest/check-report');
      const { describeFinding } = await import('../../ingest/findings');
      const { inspectPaths } = await import('../../ingest/read-input-files');
      const { queriesInFiles } = await import('../../measures/queries/queries-in-files');
      const { thisMonth } = await import('../../runs/schedule/deadline');
      const { loadSettings } = await import('../../settings/load-settings');

      const settings = loadSettings(config);
      const inspections = await inspectPaths(paths, settings.sources);
      if (inspections.length === 0) {
        throw new Refusal(`${paths.join(', ')}: no input file. Lock and hidden files are ignored.`);
      }
      const report = checkReport(
        inspections,
        settings.historyMonths,
        (riskClass) => settings[riskClass].proxies,
        thisMonth(settings),
      );
      const queries = await queriesInFiles(inspections, settings);
      const { queryLines } = await import('../output/queries-text');
      const queried = queries.length > 0 ? ['', 'Queries', ...queryLines(queries), ''] : [];
      const whole = { ...report, queries };
      for (const piece of json
        ? reportAsJson(whole)
        : [describeReport(report), queried.join('\n')]) {
        if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
      }
      if (!report.ok) throw new Refusal(report.problems.map(describeFinding).join('\n'));
    });
};
