import { InvalidArgumentError } from 'commander';
import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import { type CommandDefinition, examples } from '../command';
import { parseMonth, reasonOption, threadsOption, type WorkOptions } from '../options';
import { print } from '../output/print';
import { printable } from '../output/table';

interface Options extends WorkOptions {
  readonly bank?: string;
  readonly month?: Month;
  readonly quote?: string;
  readonly day?: string;
  readonly reason: string;
}

function parseDay(text: string): string {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) throw new InvalidArgumentError('Write a day as 2023-07-10.');
  return text;
}

/** Makes a confirmation in one transaction, prints what it says, and brings the pages up to date. */
async function confirming(
  { config, threads }: Options,
  make: (sql: Sql) => Promise<string>,
): Promise<void> {
  const { loadSettings } = await import('../../settings/load-settings');
  const { keepUp, sendingAfter } = await import('../keep-up');
  const { withWorkplace } = await import('../workplace');
  await withWorkplace({ command: 'confirm', settings: loadSettings(config), threads }, (place) =>
    sendingAfter(place, async () => {
      print(await place.db.transaction(make));
      await keepUp(place);
    }),
  );
}

async function confirmQuote(market: string, day: string, options: Options): Promise<void> {
  const { confirmQuotes } = await import('../../runs/monitor/confirm-quotes');
  await confirming(options, async (sql) => {
    const count = await confirmQuotes(sql, market, day, options.reason);
    return `The quote of ${printable(market)} on ${day} ${count > 0 ? 'is' : 'was already'} confirmed.`;
  });
}

async function confirmReturn(asked: string, month: Month, options: Options): Promise<void> {
  const { confirmQueries } = await import('../../runs/standing/queries');
  const { queryLines } = await import('../output/queries-text');
  await confirming(options, async (sql) => {
    const { run, bank, queries } = await confirmQueries(sql, asked, month, options.reason);
    const subject = `The return of ${printable(bank)} for ${month}`;
    return [
      queries.length > 0
        ? `${subject} is confirmed, which closes:`
        : `${subject} was already confirmed.`,
      ...queryLines(queries),
      ...(run.isCurrent
        ? []
        : [`Run ${run.id} is still held. To publish it: tailwatch approve ${run.id} --reason "…"`]),
    ].join('\n');
  });
}

export const confirm: CommandDefinition = (program) => {
  program
    .command('confirm')
    .summary('vouch for a figure that was questioned')
    .description(
      "With --bank, says that a bank's queried return is right. That closes its queries for the month and releases its page. " +
        'With --quote, says that a suspect daily quote is right. The monitor then uses it, and may raise alerts on it.',
    )
    .option('--bank <code>', 'the bank whose return is queried')
    .option('--month <month>', 'the month of that return', parseMonth)
    .option('--quote <market>', 'the market of a suspect daily quote, such as equity/TW')
    .option('--day <day>', 'the day of that quote', parseDay)
    .addOption(reasonOption().makeOptionMandatory())
    .addOption(threadsOption())
    .addHelpText(
      'after',
      examples(
        'confirm --bank SB4 --month 2023-06 --reason "The bank has bought a portfolio"',
        'confirm --quote equity/TW --day 2023-07-10 --reason "The exchange has the same close"',
      ),
    )
    .action((options: Options) => {
      const { bank, month, quote, day } = options;
      if (bank && month && !quote && !day) return confirmReturn(bank, month, options);
      if (quote && day && !bank && !month) return confirmQuote(quote, day, options);
      throw new Refusal(
        'Say what to confirm: either --bank CODE --month MONTH, or --quote MARKET --day DAY.',
      );
    });
};
