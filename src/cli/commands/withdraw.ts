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
  readonly layout?: string;
}

async function takeBackRun(runId: number, options: Options): Promise<void> {
  const { withdrawRun } = await import('../../runs/standing/decisions');
  const { currentRun } = await import('../../runs/run-record');
  const { decide } = await import('../decide');
  await decide(options, {
    command: 'withdraw',
    runId,
    make: (sql, reason) => withdrawRun(sql, runId, reason),
    async tell({ db }, { run, changed, layouts = [] }) {
      const current = await currentRun(db, run.month);
      print(
        `Run ${runId} ${changed ? 'is' : 'was already'} withdrawn. ` +
          (current
            ? `Run ${current.id} stands for ${run.month}.`
            : `${run.month} is not published${run.isCurrent ? ", and its banks' pages are void" : ''}.`),
      );
      for (const source of new Set(layouts.map((one) => one.source)))
        print(
          `The layout of "${printable(source)}", which its approval confirmed, is no longer confirmed.`,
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

async function takeBackLayout(source: string, options: Options): Promise<void> {
  const { withdrawLayouts } = await import('../../ingest/store/confirm-layouts');
  const { decide } = await import('../decide');
  await decide(options, {
    command: 'withdraw',
    make: (sql, reason) => withdrawLayouts(sql, { source }, reason),
    tell(_place, withdrawn) {
      for (const one of withdrawn)
        print(printable(`No longer confirmed for "${one.source}": "${one.quote}"`));
      print(
        withdrawn.length > 0
          ? 'Published months stand. The next run that finds such text is held.'
          : 'Its confirmations were already withdrawn.',
      );
    },
  });
}

export const withdraw: CommandDefinition = (program) => {
  decisionOptions(program.command('withdraw'))
    .summary('take a file out of use, or a run or a confirmation back')
    .description(
      'With --file, takes a file out of use for good, keeps its bytes, and runs again the published months that read it. ' +
        'With --run, takes a run back: the one before it stands again, or the month is unpublished. ' +
        'With --layout, takes back what approvals have confirmed of a source, so that its unread text is asked about again. ' +
        'At a terminal it first shows what would change, and asks.',
    )
    .addOption(
      new Option('--file <name>', "the file's name, or the start of its SHA-256").conflicts('run'),
    )
    .option('--run <run>', 'number of the run', parseCount)
    .addOption(
      new Option('--layout <source>', 'a source, or the name of one of its files').conflicts([
        'file',
        'run',
      ]),
    )
    .addHelpText(
      'after',
      examples(
        'withdraw --file FXM2023Q2.xlsx --dry-run',
        'withdraw --run 7 --reason "A slipped decimal point"',
      ),
    )
    .action(({ file, run, layout, ...options }: Options) => {
      if (file) return takeBackFile(file, options);
      if (run) return takeBackRun(run, options);
      if (layout) return takeBackLayout(layout, options);
      throw new Refusal('Say what to withdraw: --file NAME, --run RUN or --layout SOURCE.');
    });
};
