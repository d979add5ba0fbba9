import { type CommandDefinition, examples } from '../command';
import { parseCount, threadsOption, type WorkOptions } from '../options';
import { print, printJson, remark } from '../output/print';
import { progressBar } from '../output/progress';
import { textTable } from '../output/table';

const MOST_SHOWN = 50;

export const verify: CommandDefinition = (program) => {
  program
    .command('verify')
    .summary('recompute a past run and report what differs')
    .description(
      'Recomputes a run from its stored files and settings, and exits with 1 if a figure differs. ' +
        'Nothing is stored.',
    )
    .argument('<run>', 'number of the run', parseCount)
    .option('--json', 'print every difference as JSON')
    .addOption(threadsOption())
    .addHelpText('after', examples('verify 1'))
    .action(async (runId: number, options: WorkOptions & { json?: boolean }) => {
      const { verifyRun } = await import('../../pipeline/audit/verify-run');
      const { METHOD_VERSION } = await import('../../pipeline/method-version');
      const { startThreads } = await import('../../pipeline/queue/threads');
      const { readRun } = await import('../../pipeline/runs/run-record');
      const { withDatabase } = await import('../session');

      const found = await withDatabase(async (db) => {
        const { methodVersion, state } = await readRun(db, runId);
        if (methodVersion !== METHOD_VERSION) {
          remark(`Run ${runId} was made by version ${methodVersion}; this is ${METHOD_VERSION}.`);
        }
        if (state !== 'published' && state !== 'trial') {
          remark(`Run ${runId} is ${state}: only its finished tasks are checked.`);
        }
        const [threads, bar] = [startThreads(options.threads), progressBar()];
        return verifyRun(db, runId, threads, bar.update).finally(() => {
          bar.clear();
          return threads.stop();
        });
      });
      const { files, tasks, discrepancies } = found;
      if (discrepancies.length > 0) process.exitCode = 1;
      if (options.json) return printJson({ runId, ok: discrepancies.length === 0, ...found });
      const verdict = discrepancies.length === 0 ? 'every figure agrees' : 'figures differ';
      print(`Run ${runId}: ${files} files read again, ${tasks} tasks computed again: ${verdict}.`);
      if (discrepancies.length === 0) return;
      const rows = discrepancies
        .slice(0, MOST_SHOWN)
        .map((d) => [d.source, d.figure, JSON.stringify(d.stored), JSON.stringify(d.recomputed)]);
      print(`\n${textTable(['In', 'Figure', 'Stored', 'Recomputed'], rows)}`);
      if (discrepancies.length > MOST_SHOWN) print(`… ${discrepancies.length} in all; see --json.`);
    });
};
