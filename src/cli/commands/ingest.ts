import { type CommandDefinition, examples } from '../command';
import { print, warn } from '../output/print';
import { textTable } from '../output/table';

export const ingest: CommandDefinition = (program) => {
  program
    .command('ingest')
    .summary('load files without running')
    .description(
      'Loads files into the database: all of them or, if one is refused, none. No month is run for them.',
    )
    .argument('<paths...>', 'folders or files')
    .addHelpText('after', examples('ingest examples'))
    .action(async (paths: string[], { config }: { config?: string }) => {
      const { loadFiles } = await import('../../runs/planning/load-files');
      const { loadSettings } = await import('../../settings/load-settings');
      const { withSession } = await import('../session');
      const { keepUpIfStale } = await import('../keep-up');
      const { withFiles } = await import('../workplace');

      const settings = loadSettings(config);
      await withSession((session) =>
        withFiles(session, paths, settings, async (files) => {
          const db = await session.database;
          const load = await db.transaction((sql) =>
            loadFiles(sql, files, settings, { tell: warn }),
          );
          const rows = load.files.map(({ name, outcome }, i) => [
            name,
            files[i].datasets.map(({ kind }) => kind.title).join(', '),
            outcome === 'loaded again' ? 'loaded again, and now the newest' : outcome,
          ]);
          print(textTable(['File', 'Holds', 'Outcome'], rows));
          await keepUpIfStale(session, 'ingest', settings);
        }),
      );
    });
};
