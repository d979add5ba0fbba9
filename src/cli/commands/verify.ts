import { type CommandDefinition, examples } from '../command';
import { parseCount, threadsOption, type WorkOptions } from '../options';
import { print, printJson, remark } from '../output/print';
import { progressBar } from '../output/progress';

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
      const { verifyRun } = await import('../../runs/audit/verify-run');
      const { METHOD_VERSION } = await import('../../runs/method-version');
      const { startThreads } = await import('../../runs/queue/threads');
      const { readRun } = await import('../../runs/run-record');
      const { verificationText } = await import('../output/verification-text');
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
      const ok = found.discrepancies.length === 0;
      if (!ok) process.exitCode = 1;
      if (options.json) return printJson({ runId, ok, ...found });
      print(verificationText(runId, found));
    });
};
