import { type CommandDefinition, examples } from '../command';
import { parseCount } from '../options';
import { diffText } from '../output/diff-text';
import { print, printJson } from '../output/print';

export const diff: CommandDefinition = (program) => {
  program
    .command('diff')
    .summary('show what changed between two runs')
    .description('Shows which inputs, settings, models and figures changed between two runs.')
    .argument('<before>', 'number of a run', parseCount)
    .argument('<after>', 'number of another', parseCount)
    .option('--bank <code>', "show this bank's figures", 'ALL')
    .option('--json', "print every bank's changes as JSON")
    .addHelpText('after', examples('diff 1 2'))
    .action(async (before: number, after: number, options: { bank: string; json?: boolean }) => {
      const { diffRuns } = await import('../../runs/audit/diff-runs');
      const { withDatabase } = await import('../session');

      const found = await withDatabase((db) => diffRuns(db, before, after));
      if (options.json) printJson(found);
      else print(diffText(found, options.bank));
    });
};
