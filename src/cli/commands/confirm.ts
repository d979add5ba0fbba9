import { InvalidArgumentError } from 'commander';
import { Refusal } from '../../engine/refusal';
import { type CommandDefinition, examples } from '../command';
import { reasonOption, threadsOption, type WorkOptions } from '../options';
import { print } from '../output/print';
import { printable } from '../output/table';

interface Options extends WorkOptions {
  readonly quote?: string;
  readonly day?: string;
  readonly reason: string;
}

function parseDay(text: string): string {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) throw new InvalidArgumentError('Write a day as 2023-07-10.');
  return text;
}

async function confirmQuote(
  market: string,
  day: string,
  { config, threads, reason }: Options,
): Promise<void> {
  const { confirmQuotes } = await import('../../runs/monitor/confirm-quotes');
  const { loadSettings } = await import('../../settings/load-settings');
  const { keepUp, sendingAfter } = await import('../keep-up');
  const { withWorkplace } = await import('../workplace');
  await withWorkplace({ command: 'confirm', settings: loadSettings(config), threads }, (place) =>
    sendingAfter(place, async () => {
      const count = await place.db.transaction((sql) => confirmQuotes(sql, market, day, reason));
      print(
        `The quote of ${printable(market)} on ${day} ${count > 0 ? 'is' : 'was already'} confirmed.`,
      );
      await keepUp(place);
    }),
  );
}

export const confirm: CommandDefinition = (program) => {
  program
    .command('confirm')
    .summary('vouch for a figure that was questioned')
    .description(
      'With --quote, says that a suspect daily quote is right. The monitor then uses it, and may raise alerts on it.',
    )
    .option('--quote <market>', 'the market of a suspect daily quote, such as equity/TW')
    .option('--day <day>', 'the day of that quote', parseDay)
    .addOption(reasonOption().makeOptionMandatory())
    .addOption(threadsOption())
    .addHelpText(
      'after',
      examples(
        'confirm --quote equity/TW --day 2023-07-10 --reason "The exchange has the same close"',
      ),
    )
    .action((options: Options) => {
      const { quote, day } = options;
      if (quote && day) return confirmQuote(quote, day, options);
      throw new Refusal('Say what to confirm: --quote MARKET --day DAY.');
    });
};
