import { appendFileSync, chownSync, statSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect } from '../../src/db/database';
import { clusterUrl, controlServer, createCluster } from '../../src/db/embedded/cluster';
import { readEnvironment } from '../../src/settings/environment';

const removals = [];

afterAll(() => Promise.all(removals.map((remove) => remove())));

/**
 * A Postgres of the test's own, for what must not be done to the shared one: TLS, the network, and
 * roles. It is not started yet. `files` go into its data folder. It is removed after the test file.
 */
export async function ownServer(settings = {}, files = {}) {
  const home = mkdtempSync(join(tmpdir(), 'tailwatch-test-'));
  const environment = readEnvironment({ TAILWATCH_HOME: home });
  const stop = () => controlServer(environment, 'stop', '-m', 'immediate');
  removals.push(() => stop().finally(() => rmSync(home, { recursive: true })));
  await createCluster(environment);
  const data = join(home, 'postgres/data');
  const lines = Object.entries({ fsync: 'off', ...settings }).map(([k, v]) => `${k} = '${v}'\n`);
  appendFileSync(join(data, 'postgresql.conf'), lines.join(''));
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(data, name), text, { mode: 0o600 });
    chownSync(join(data, name), statSync(data).uid, statSync(data).gid);
  }
  const url = clusterUrl(environment).replace(':5432/', `:${settings.port ?? 5432}/`);
  return {
    home,
    /** The superuser's, through the socket. */
    url,
    start: async () => expect(await controlServer(environment, 'start')).toBe(true),
    stop,
    /** Runs each statement as the superuser. */
    async administer(...statements) {
      const admin = connect(url);
      try {
        for (const statement of statements) await admin.query(statement);
      } finally {
        await admin.close();
      }
    },
  };
}
