// Records this release in test/fixtures/releases, for later ones to be tested against: a backup of
// the example month, its figures, and every public name.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDatabase } from '../dist/src/db/open-database.js';
import { readEnvironment } from '../dist/src/settings/environment.js';
import { packageRoot, version } from '../dist/src/settings/installation.js';
import record from '../test/support/release-record.cjs';

const folder = join(packageRoot, 'test/fixtures/releases', version);
const env = { TAILWATCH_HOME: mkdtempSync(join(tmpdir(), 'tailwatch-release-')) };
const tailwatch = (...args) =>
  execFileSync(process.execPath, ['dist/src/cli/main.js', ...args], { cwd: packageRoot, env });

// A record is never rewritten: this fails until the version in package.json is raised.
mkdirSync(folder);
const db = await openDatabase(readEnvironment(env));
try {
  tailwatch('run', 'examples');
  await db.query('UPDATE store.runs SET report_path = NULL');
  tailwatch('db', 'backup', join(folder, 'example.backup'));
  const [{ major }] = await db.query(
    `SELECT current_setting('server_version_num')::int / 10000 AS major`,
  );
  const columns = await record.viewColumns(db);
  const kept = {
    embeddedPostgres: major,
    migrations: record.migrationHashes(),
    names: record.publicNames(),
    columns,
    contents: await record.viewContents(db, columns),
  };
  writeFileSync(join(folder, 'record.json'), `${JSON.stringify(kept, null, 1)}\n`);
} finally {
  await db.close();
  rmSync(env.TAILWATCH_HOME, { recursive: true });
}
