import { existsSync } from 'node:fs';
import { Refusal } from '../../engine/refusal';
import { type Environment, readEnvironment } from '../../settings/environment';
import { type CommandDefinition, examples } from '../command';
import { print, remark } from '../output/print';

function embeddedEnvironment(): Environment {
  const environment = readEnvironment();
  if (environment.databaseUrl === undefined) return environment;
  throw new Refusal('DATABASE_URL is set, so the embedded server is not in use. Unset it first.');
}

/** Starts the embedded server, keeps it up after this process ends, and returns its URL. */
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
  const { admitAnalysts, readAnalysts } = await import('../../db/analysts');
  const { migrate } = await import('../../db/migrate');
  const { withDatabase } = await import('../session');
  await withDatabase(
    async (db) => {
      const applied = await migrate(db);
      print(applied.length > 0 ? `Applied ${applied.join(', ')}.` : 'The database is up to date.');
      await admitAnalysts(db);
      const { role, logins, remedy } = await readAnalysts(db);
      print(
        `The analyst role is ${role}. Other logins that can read this database: ${logins.join(', ') || 'none'}.`,
      );
      if (remedy) remark(`The role is not set up, so \`tailwatch sql\` is refused. ${remedy}`);
    },
    { migrated: false },
  );
}

async function backUp(path: string): Promise<void> {
  const { writeBackup } = await import('../../db/backup/write-backup');
  const { clusterFolder } = await import('../../db/embedded/cluster');
  const { withDatabase } = await import('../session');
  const environment = readEnvironment();
  if (environment.databaseUrl === undefined && !existsSync(clusterFolder(environment))) {
    throw new Refusal(
      `There is nothing to back up: DATABASE_URL is not set, and ${environment.home} holds no ` +
        'database. Set DATABASE_URL or TAILWATCH_HOME. In a shell, put the URL in single quotes.',
    );
  }
  await withDatabase(
    async (db) => {
      const contents = await writeBackup(db, path);
      print(`Wrote ${path}.\nIt holds ${contents}, from ${db.place}.`);
    },
    { migrated: false },
  );
}

async function restore(path: string): Promise<void> {
  const { describeContents } = await import('../../db/backup/contents');
  const { restoreBackup } = await import('../../db/backup/restore-backup');
  const { addJobsForQueuedTasks } = await import('../../runs/queue/jobs');
  const { withDatabase } = await import('../session');
  await withDatabase(
    async (db) => {
      const origin = await restoreBackup(db, path);
      await addJobsForQueuedTasks(db);
      print(`Restored ${path}.`);
      if (origin) print(`It was written at ${origin.at}, from ${origin.place}.`);
      print(`There are now ${await describeContents(db)} in ${db.place}.`);
    },
    { migrated: false },
  );
  remark('A backup holds no reports. To make them again: tailwatch report --all');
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
