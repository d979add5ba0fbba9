import { type CommandDefinition, examples } from '../command';
import { print, remark } from '../output/print';
import { textTable } from '../output/table';

export const ingest: CommandDefinition = (program) => {
  program
    .command('ingest')
    .summary('load files without running')
    .description('Loads files into the database: all of them or, if one is refused, none.')
    .argument('<paths...>', 'folders or files')
    .addHelpText('after', examples('ingest examples'))
    .action(async (paths: string[]) => {
      const { readInputFiles } = await import('../../ingest/read-input-files');
      const { storeFiles } = await import('../../ingest/store/store-files');
      const { withDatabase } = await import('../session');

      const files = await readInputFiles(paths, remark);
      const stored = await withDatabase((db) => db.transaction((sql) => storeFiles(sql, files)));
      const rows = files.map(({ name, datasets }, i) => [
        name,
        datasets.map(({ kind }) => kind.title).join(', '),
        stored[i].added ? 'loaded' : 'already loaded',
      ]);
      print(textTable(['File', 'Holds', 'Outcome'], rows));
    });
};
