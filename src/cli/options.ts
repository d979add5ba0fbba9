import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { isMonth, type Month } from '../engine/calendar/month';

/** More threads than this cost memory and gain nothing on one month. */
const MOST_DEFAULT_THREADS = 4;

export function parseMonth(text: string): Month {
  const month = text.replace(/^(\d{4})(\d{2})$/, '$1-$2');
  if (!isMonth(month)) throw new InvalidArgumentError('Write a month as 2023-06.');
  return month;
}

export function parseCount(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

export function threadsOption(): Option {
  return new Option('--threads <count>', 'threads that compute')
    .env('TAILWATCH_THREADS')
    .argParser(parseCount)
    .default(Math.min(availableParallelism(), MOST_DEFAULT_THREADS));
}

export function reasonOption(): Option {
  const given = (text: string): string => {
    if (text.trim() === '') throw new InvalidArgumentError('Say why, for the audit log.');
    return text.trim();
  };
  return new Option('--reason <text>', 'why, for the audit log and the report').argParser(given);
}

/** The options of a command that shows what it would do before it does it. */
export function decisionOptions(command: Command): Command {
  return command
    .addOption(reasonOption())
    .option('--dry-run', 'show what would change, and change nothing')
    .option('--yes', 'at a terminal, go ahead without showing that and asking')
    .addOption(threadsOption());
}

export function currentOption(): Option {
  return new Option(
    '--current',
    "give a published month today's settings, and any later files, in place of its own",
  );
}

/** What every command that computes is given. `--config` belongs to the program as a whole. */
export interface WorkOptions {
  readonly config?: string;
  readonly threads: number;
}
