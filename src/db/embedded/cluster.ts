import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../engine/refusal';
import type { Environment } from '../../settings/environment';
import { type Account, binaryFolder } from './binaries';

// The cluster is `<home>/postgres`: `data/`, which also holds the socket, and `password`.

const OWNER = 'tailwatch';
const NOBODY: Account = { uid: 65534, gid: 65534 };
const PORT = 5432;
const LONGEST_SOCKET_FOLDER = 85;
const LARGEST_LOG_BYTES = 10_000_000;

export function clusterFolder({ home }: Environment): string {
  return join(home, 'postgres');
}

export function serverLog({ logs }: Environment): string {
  return join(logs, 'postgres.log');
}

/** Makes the cluster in a draft folder and renames it, so that it exists whole or not at all. */
export async function createCluster(environment: Environment): Promise<void> {
  const folder = clusterFolder(environment);
  if (fs.existsSync(folder)) return;
  fs.mkdirSync(environment.home, { recursive: true, mode: 0o700 });
  removeAbandonedDrafts(environment.home);
  const draft = fs.mkdtempSync(`${folder}.draft-${process.pid}-`);
  const password = randomBytes(24).toString('hex');
  fs.mkdirSync(join(draft, 'data'), 0o700);
  for (const name of ['password', 'initial-password']) {
    fs.writeFileSync(join(draft, name), password, { mode: 0o600, flush: true });
  }
  const account = serverAccount(draft);
  if (account) fs.chownSync(join(draft, 'initial-password'), account.uid, account.gid);
  const made = await runTool(environment, draft, 'initdb', (seen) => [
    ...['-D', join(seen, 'data'), '-U', OWNER, '--pwfile', join(seen, 'initial-password')],
    ...['-A', 'scram-sha-256', '-E', 'UTF8', '--locale', 'C', '-c', 'timezone=UTC'],
    ...['-c', 'listen_addresses=', '-c', 'unix_socket_directories=.', '-c', `port=${PORT}`],
    ...['-c', 'unix_socket_permissions=0700'],
  ]);
  try {
    if (!made) throw new Error(`Postgres could not be set up. See ${serverLog(environment)}.`);
    fs.rmSync(join(draft, 'initial-password'));
    fs.renameSync(draft, folder);
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    // It is no error if another process made the cluster first.
    if (!fs.existsSync(folder)) throw error;
  }
}

/** Runs `pg_ctl start` or `stop` to its end, and tells whether it succeeded. */
export function controlServer(environment: Environment, ...args: string[]): Promise<boolean> {
  return runTool(environment, clusterFolder(environment), 'pg_ctl', (seen) => [
    ...args,
    ...['-w', '-s', '-D', join(seen, 'data')],
  ]);
}

export function clusterUrl(environment: Environment): string {
  const password = fs.readFileSync(join(clusterFolder(environment), 'password'), 'utf8');
  const host = encodeURIComponent(socketFolder(environment));
  return `postgresql://${OWNER}:${password}@${host}:${PORT}/postgres`;
}

/** A socket's path is limited to about 100 bytes, so a longer one is reached through a link in /tmp. */
function socketFolder(environment: Environment): string {
  const data = join(clusterFolder(environment), 'data');
  if (Buffer.byteLength(data) <= LONGEST_SOCKET_FOLDER) return data;
  const uid = process.getuid?.();
  const link = `/tmp/tailwatch-${uid}-${createHash('sha256').update(data).digest('hex').slice(0, 16)}`;
  try {
    fs.symlinkSync(data, link);
  } catch {
    if (fs.lstatSync(link).uid !== uid || fs.readlinkSync(link) !== data) {
      throw new Refusal(`${link} is in the way. Remove it, or choose a shorter TAILWATCH_HOME.`);
    }
  }
  return link;
}

/**
 * Runs one of Postgres's programs, and tells whether it succeeded. Under root it runs as the
 * server's account, which may not be allowed into the folders above the cluster, such as /root. So
 * it inherits the cluster's folder as an open descriptor, and `args` is given the path that the
 * program must use.
 */
async function runTool(
  environment: Environment,
  folder: string,
  tool: string,
  args: (seen: string) => string[],
): Promise<boolean> {
  const account = serverAccount(folder);
  const program = join(binaryFolder(environment.home, account), tool);
  const log = openLog(environment);
  const handle = fs.openSync(folder, 'r');
  const seen = account && process.platform === 'linux' ? '/proc/self/fd/3' : folder;
  const child = spawn(program, args(seen), {
    ...account,
    cwd: '/',
    env: { PATH: process.env.PATH, LC_ALL: 'C' },
    stdio: ['ignore', log, log, handle],
    detached: true,
  });
  fs.closeSync(log);
  fs.closeSync(handle);
  const [code] = (await once(child, 'exit')) as [number | null];
  return code === 0;
}

/**
 * The account to run the server as, when we are root: the owner of the data folder. A folder that
 * root owns, being new or copied, is first given to `nobody`.
 */
function serverAccount(folder: string): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const data = join(folder, 'data');
  const { uid, gid } = fs.statSync(data);
  if (uid !== 0) return { uid, gid };
  fs.chmodSync(folder, 0o711);
  fs.chmodSync(data, 0o700);
  for (const name of [...fs.readdirSync(data, { recursive: true, encoding: 'utf8' }), '.']) {
    fs.lchownSync(join(data, name), NOBODY.uid, NOBODY.gid);
  }
  return NOBODY;
}

function openLog(environment: Environment): number {
  const path = serverLog(environment);
  fs.mkdirSync(environment.logs, { recursive: true, mode: 0o700 });
  if ((fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0) > LARGEST_LOG_BYTES) {
    fs.renameSync(path, `${path}.1`);
  }
  return fs.openSync(path, 'a', 0o600);
}

function removeAbandonedDrafts(home: string): void {
  for (const name of fs.readdirSync(home)) {
    const pid = /^postgres\.draft-(\d+)-/.exec(name)?.[1];
    try {
      if (pid) process.kill(Number(pid), 0);
    } catch {
      fs.rm(join(home, name), { recursive: true, force: true, maxRetries: 5 }, () => undefined);
    }
  }
}
