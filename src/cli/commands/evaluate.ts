import { Option } from 'commander';
import { Refusal } from '../../engine/refusal';
import { type CommandDefinition, examples } from '../command';
import type { EvaluateOptions } from '../evaluate-daily';
import { parseCount, threadsOption } from '../options';
import { print, printJson, remark } from '../output/print';
import { progressBar } from '../output/progress';

const LEAST_WINDOW = 30;

const addToList = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(',').map((name) => name.trim()),
];

export const evaluate: CommandDefinition = (program) => {
  program
    .command('evaluate')
    .summary('score each VaR method on a history, month by month')
    .description(
      'Walks forward through a price or yield-curve history with no database. Each month, every ' +
        'method forecasts the 99% VaR from the past alone, and is scored on the loss that came. ' +
        'On a daily file it scores the ten-day VaR of a long and of a short, every fifth day.',
    )
    .argument('<file>', 'monthly or daily FX rates, equity indices or yield curves')
    .addOption(
      new Option('--format <format>', 'table: the scores; csv: every forecast; json: both')
        .choices(['table', 'csv', 'json'])
        .default('table'),
    )
    .option('--factor <codes>', 'only these currencies or markets, such as USD,JPY', addToList)
    .option('--method <names>', 'only these methods, such as challenger,historical', addToList)
    .option(
      '--window <months>',
      'month-ends behind each forecast (default: historyMonths; 60 for a daily file)',
      parseCount,
    )
    .option(
      '--ladder <file>',
      "positions to value on curves (default: the shape of the banks' TWD longs)",
    )
    .option('--search', 'search the GARCH menu whenever the model fails, as a run does; slow')
    .addOption(threadsOption())
    .addHelpText('after', examples('evaluate examples/FXM2023Q2.xlsx --factor JPY'))
    .action(async (path: string, options: EvaluateOptions) => {
      const { monthlyMethods } = await import('../../engine/evaluation/methods');
      const { refuseFaults } = await import('../../ingest/quality/series-faults');
      const { readInputFiles } = await import('../../ingest/read-input-files');
      const { readLadderFile } = await import('../../ingest/read-ladder-file');
      const { planWalks } = await import('../../evaluation/plan-walks');
      const { runWalks } = await import('../../evaluation/run-walks');
      const { loadSettings, runSettingsOf } = await import('../../settings/load-settings');
      const { chosenMethods, evaluateDaily } = await import('../evaluate-daily');
      const { recordCsv, recordTable, scoresByFactor } = await import('../output/record');

      const configured = loadSettings(options.config);
      const settings = runSettingsOf(configured);
      const { window: windowMonths = settings.historyMonths } = options;
      if (windowMonths < LEAST_WINDOW)
        throw new Refusal(`--window must be at least ${LEAST_WINDOW} months.`);
      const files = await readInputFiles([path], { sources: configured.sources });
      if (files.length !== 1) throw new Refusal(`${path}: give one file of prices or curves.`);
      const factors = options.factor?.map((code) => code.toUpperCase());
      // A walk reads the whole history, so a fault in any month of a chosen series is refused.
      refuseFaults(files, ({ series }) => factors?.includes(series) ?? true);

      if (files[0].madeUp) remark(`${files[0].name} says that its figures are made up.`);
      if (files[0].datasets.every(({ kind }) => kind.merge === 'day'))
        return evaluateDaily(files[0], settings, options);

      const known = monthlyMethods.map(({ name }) => name);
      const { walks, skipped } = planWalks(files[0], {
        settings,
        windowMonths,
        methods: chosenMethods(known, options.method),
        search: options.search ?? false,
        factors,
        ladders: options.ladder === undefined ? undefined : await readLadderFile(options.ladder),
      });
      skipped.forEach((sentence) => remark(sentence));
      const bar = progressBar();
      const steps = await runWalks(walks, options.threads, bar.update).finally(bar.clear);

      if (options.format === 'json')
        printJson({ windowMonths, scores: scoresByFactor(steps), steps });
      else print(options.format === 'csv' ? recordCsv(steps) : recordTable(steps, windowMonths));
    });
};
