import { Option } from 'commander';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import type { Workplace } from '../../runs/workplace';
import { type CommandDefinition, examples } from '../command';
import { parseCount, reasonOption, threadsOption, type WorkOptions } from '../options';
import { print, remark } from '../output/print';
import { printable } from '../output/table';

interface Options extends WorkOptions {
  readonly file?: string;
  readonly run?: number;
  readonly reason: string;
}

async function takeBackRun({ db }: Workplace, runId: number, reason: string): Promise<Month[]> {
  const { withdrawRun } = await import('../../runs/standing/decisions');
  const { currentRun } = await import('../../runs/run-record');
  const { run, changed } = await db.transaction((sql) => withdrawRun(sql, runId, reason));
  const current = await currentRun(db, run.month);
  print(
    `Run ${runId} ${changed ? 'is' : 'was already'} withdrawn. ` +
      (current ? `Run ${current.id} stands for ${run.month}.` : `${run.month} is not published.`),
  );
  remark(
    `Its files are still in use. \`tailwatch status --month ${run.month}\` lists them, and \`tailwatch withdraw --file\` takes one out.`,
  );
  return [run.month];
}

async function takeBackFile(
  { db, settings }: Workplace,
  name: string,
  reason: string,
): Promise<readonly Month[]> {
  const { withdrawFile } = await import('../../runs/standing/decisions');
  const { runSettingsOf } = await import('../../settings/load-settings');
  const { file, toRunAgain, removed } = await db.transaction((sql) =>
    withdrawFile(sql, name, reason, runSettingsOf(settings)),
  );
  print(
    `${printable(file.name)} (${file.sha256.slice(0, 8)}) ${file.withdrawn ? 'was already' : 'is'} withdrawn. Its bytes are kept.`,
  );
  for (const month of removed)
    print(`${month} has no positions without it, so it is removed, with any runs that it had.`);
  for (const month of toRunAgain)
    print(`${month} must be run again, which a scheduler will do: tailwatch run --month ${month}`);
  if (toRunAgain.length + removed.length === 0) print('No month needs to be run again.');
  return removed;
}

export const withdraw: CommandDefinition = (program) => {
  program
    .command('withdraw')
    .summary('take a file out of use, or a run back')
    .description(
      'With --file, takes a file out of use for good, keeps its bytes, and says which months must be run again. ' +
        'With --run, takes a run back: the one before it stands again, or the month is unpublished.',
    )
    .addOption(
      new Option('--file <name>', "the file's name, or the start of its SHA-256").conflicts('run'),
    )
    .option('--run <run>', 'number of the run', parseCount)
    .addOption(reasonOption())
    .addOption(threadsOption())
    .addHelpText(
      'after',
      examples(
        'withdraw --file FXM2023Q2.xlsx --reason "A draft"',
        'withdraw --run 7 --reason "A slipped decimal point"',
      ),
    )
    .action(async ({ file, run, reason, ...options }: Options) => {
      if (!file && !run) throw new Refusal('Say what to withdraw: --file NAME or --run RUN.');
      const { decide } = await import('../decide');
      await decide('withdraw', options, (place) =>
        file ? takeBackFile(place, file, reason) : takeBackRun(place, run!, reason),
      );
    });
};
