import { Option } from 'commander';
import { Refusal } from '../../engine/refusal';
import { type CommandDefinition, examples } from '../command';
import type { DecisionOptions } from '../decide';
import { decisionOptions, parseCount } from '../options';
import { print, remark } from '../output/print';
import { printable } from '../output/table';

interface Options extends DecisionOptions {
  readonly file?: string;
  readonly run?: number;
}

async function takeBackRun(runId: number, options: Options): Promise<void> {
  const { withdrawRun } = await import('../../runs/standing/decisions');
  const { currentRun } = await import('../../runs/run-record');
  const { decide } = await import('../decide');
  await decide(options, {
    command: 'withdraw',
    runId,
    make: (sql, reason) => withdrawRun(sql, runId, reason),
    async tell({ db }, { run, changed }) {
      const current = await currentRun(db, run.month);
      print(
        `Run ${runId} ${changed ? 'is' : 'was already'} withdrawn. ` +
          (current
            ? `Run ${current.id} stands for ${run.month}.`
            : `${run.month} is not published.`),
      );
      remark(
        `A new run would still read its files. \`tailwatch status --month ${run.month}\` lists them, and \`tailwatch withdraw --file\` takes one out.`,
      );
    },
  });
}

async function takeBackFile(name: string, options: Options): Promise<void> {
  const { withdrawFile } = await import('../../runs/standing/decisions');
  const { monthsToRunAgain } = await import('../../runs/upkeep/renew-months');
  const { runSettingsOf } = await import('../../settings/load-settings');
  const { decide } = await import('../decide');
  await decide(options, {
    command: 'withdraw',
    make: (sql, reason, settings) => withdrawFile(sql, name, reason, runSettingsOf(settings)),
    async tell({ db, settings }, { file, toRunAgain, removed }) {
      print(
        `${printable(file.name)} (${file.sha256.slice(0, 8)}) ${file.withdrawn ? 'was already' : 'is'} withdrawn. Its bytes are kept.`,
      );
      for (const month of removed)
        print(`${month} has no positions without it, so it is removed, with any runs that it had.`);
      const now = await monthsToRunAgain(db, settings);
      for (const month of toRunAgain)
        print(
          `${month} must be run again${now.includes(month) ? ', which is done now.' : `: tailwatch run --month ${month}`}`,
        );
      if (toRunAgain.length + removed.length === 0) print('No month needs to be run again.');
    },
  });
}

export const withdraw: CommandDefinition = (program) => {
  decisionOptions(program.command('withdraw'))
    .summary('take a file out of use, or a run back')
    .description(
      'With --file, takes a file out of use for good, keeps its bytes, and runs again the published months that read it. ' +
        'With --run, takes a run back: the one before it stands again, or the month is unpublished. ' +
        'At a terminal it first shows what would change, and asks.',
    )
    .addOption(
      new Option('--file <name>', "the file's name, or the start of its SHA-256").conflicts('run'),
    )
    .option('--run <run>', 'number of the run', parseCount)
    .addHelpText(
      'after',
      examples(
        'withdraw --file FXM2023Q2.xlsx --dry-run',
        'withdraw --run 7 --reason "A slipped decimal point"',
      ),
    )
    .action(({ file, run, ...options }: Options) => {
      if (file) return takeBackFile(file, options);
      if (run) return takeBackRun(run, options);
      throw new Refusal('Say what to withdraw: --file NAME or --run RUN.');
    });
};
