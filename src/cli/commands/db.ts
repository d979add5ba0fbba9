import { Refusal } from '../../engine/refusal';
import { type Environment, readEnvironment } from '../../settings/environment';
import { type CommandDefinition, examples } from '../command';
import { print, remark } from '../output/print';

function embeddedEnvironment(): Environment {
  const environment = readEnvironment();
  if (environment.databaseUrl === undefined) return environment;
  throw new Refusal('DATABASE_URL is set, so the embedded server is not in use. Unset it first.');
}

/** Starts the embedded server for good, and gives its URL. */
async function startForGood(): Promise<string> {
  const environment = embeddedEnvironment();
  const { keepEmbeddedServer } = await import('../../db/embedded/server');
  const { withDatabase } = await import('../session');
  return withDatabase(async ({ url }) => {
    keepEmbeddedServer(environment);
    return url;
  });
}

async function stop(): Promise<void> {
  const { stopEmbeddedServer } = await import('../../db/embedded/server');
  const stopped = await stopEmbeddedServer(embeddedEnvironment());
  print(`The embedded server ${stopped ? 'has stopped' : 'was not running'}.`);
}

async function showUrl(): Promise<void> {
  const { databaseUrl } = readEnvironment();
  print(databaseUrl ?? (await startForGood()));
  if (!databaseUrl) remark('The embedded server stays up until `tailwatch db stop`.');
}

async function bringUpToDate(): Promise<void> {
  const { admitAnalysts, migrate } = await import('../../db/migrate');
  const { withDatabase } = await import('../session');
  await withDatabase(async (db) => {
    const applied = await migrate(db);
    print(applied.length > 0 ? `Applied ${applied.join(', ')}.` : 'The database is up to date.');
    if (await admitAnalysts(db)) return;
    remark(
      'This login may not create the analyst role. Have an administrator run ' +
        '`CREATE ROLE tailwatch_analyst`, then give this command again.',
    );
  }, false);
}

async function backUp(path: string): Promise<void> {
  const { writeBackup } = await import('../../db/backup/write-backup');
  const { withDatabase } = await import('../session');
  await withDatabase((db) => writeBackup(db, path));
  print(`Wrote ${path}.`);
}

async function restore(path: string): Promise<void> {
  const { restoreBackup } = await import('../../db/backup/restore-backup');
  const { addJobsForQueuedTasks } = await import('../../pipeline/queue/jobs');
  const { withDatabase } = await import('../session');
  await withDatabase(async (db) => {
    await restoreBackup(db, path);
    await addJobsForQueuedTasks(db);
  }, false);
  print(`Restored ${path}.`);
}

export const db: CommandDefinition = (program) => {
  const group = program
    .command('db')
    .description('start, stop, migrate, back up or restore the database')
    .addHelpText('after', examples('db backup tailwatch.backup'));
  const define = (usage: string, about: string, action: (path: string) => Promise<void>): void => {
    group
      .command(usage)
      .description(about)
      .addHelpText('after', examples(`db ${usage.replace('<file>', 'tailwatch.backup')}`))
      .action(action);
  };
  define('start', 'start the embedded server and keep it up', async () => {
    await startForGood();
    print('The embedded server is up, and stays up until `tailwatch db stop`.');
  });
  define('stop', 'stop the embedded server', stop);
  define('url', 'print the URL for psql, password included; keeps the server up', showUrl);
  define('migrate', 'bring the tables and the analyst role up to date', bringUpToDate);
  define('backup <file>', 'write everything stored to one file', backUp);
  define('restore <file>', 'load a backup into an empty database', restore);
};
