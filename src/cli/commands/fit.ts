import { InvalidArgumentError, Option } from 'commander';
import { distributionNames } from '../../engine/distributions';
import { varianceNames } from '../../engine/garch/variance';
import type { Order } from '../../engine/garch/variance/variance-model';
import { type CommandDefinition, examples } from '../command';
import { parseCount, parseMonth } from '../options';
import { print, printJson, remark } from '../output/print';
import type { TrialOptions } from '../try-model';

interface Options extends TrialOptions {
  readonly json?: boolean;
  readonly html?: string;
  readonly language: 'en' | 'zh';
}

function parseOrder(text: string): Order {
  const found = /^\(?([0-2]), ?([0-2])\)?$/.exec(text);
  if (!found) throw new InvalidArgumentError('Write two numbers from 0 to 2, such as 1,1.');
  return [Number(found[1]), Number(found[2])];
}

function parsePower(text: string): number {
  if (!/^[0-2]$/.test(text)) throw new InvalidArgumentError('Give 0, 1 or 2.');
  return Number(text);
}

export const fit: CommandDefinition = (program) => {
  program
    .command('fit')
    .summary('try a model on one currency or market')
    .description(
      'Fits a model to one FX or equity series, with no database. Prints its VaR, parameters, ' +
        'diagnostics and backtest, and the lines that choose it in the settings. What is not ' +
        'given comes from the settings, whose default is ARMA(1,1)-gjrGARCH(1,1)-sged.',
    )
    .argument('<file>', 'a workbook or CSV of month-end prices')
    .option('--factor <code>', 'the currency or market, such as JPY or US')
    .option('--month <month>', 'the last month used; by default the latest', parseMonth)
    .option('--history <count>', 'month-ends used; by default historyMonths', parseCount)
    .addOption(new Option('--variance <model>', 'variance model').choices(varianceNames))
    .option('--garch <p,q>', 'the numbers of α and β terms', parseOrder)
    .option('--arma <p,q>', 'the numbers of AR and MA terms', parseOrder)
    .option('--arfima', 'difference the mean fractionally')
    .option('--arch-in-mean <power>', 'put σ (1) or σ² (2) in the mean, or neither (0)', parsePower)
    .addOption(new Option('--distribution <name>', 'distribution').choices(distributionNames))
    .option('--search', 'search the menu, show the ranking and take the best')
    .option('--json', 'print JSON')
    .option('--html <file>', 'also write a page with the backtest chart')
    .addOption(new Option('--language <code>', 'of that page').choices(['en', 'zh']).default('en'))
    .addHelpText(
      'after',
      examples(
        'fit examples/StockM2023Q2.xlsx --factor US',
        'fit examples/FXM2023Q2.xlsx --factor JPY --search --html jpy.html',
      ),
    )
    .action(async (file: string, options: Options) => {
      const { tryModel, writeFitPage } = await import('../try-model');
      const { fitJson, fitText } = await import('../output/fit');

      const report = await tryModel(file, options);
      if (options.html !== undefined) await writeFitPage(report, options.html, options.language);
      if (options.json) printJson(fitJson(report));
      else print(fitText(report));
      for (const note of report.notes)
        if (options.json && note.severity === 'warning') remark(note.message);
      if (options.html !== undefined) remark(`Wrote ${options.html}`);
    });
};
