import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');
export const realData = resolve(root, '../shared/data');

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true })));

/** A new folder, removed at exit. */
export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'tailwatch-bench-')));
  return folders.at(-1);
}

export const startTailwatch = (home, ...args) => start(root, home, args);

function start(installation, home, args) {
  return spawn(process.execPath, [join(installation, 'dist/src/cli/main.js'), ...args], {
    env: { ...process.env, DATABASE_URL: '', TAILWATCH_CONFIG: '', TAILWATCH_HOME: home },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
}

function read(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

const megabytes = (text, field) =>
  (new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(text)?.[1] ?? 0) / 1024;

/** The embedded server's processes together, shared pages counted once. */
function serverMegabytes(home) {
  const pid = parseInt(read(join(home, 'postgres/data/postmaster.pid')));
  return [pid, ...read(`/proc/${pid}/task/${pid}/children`).split(' ')]
    .filter(Boolean)
    .reduce((sum, id) => sum + megabytes(read(`/proc/${id}/smaps_rollup`), 'Pss'), 0);
}

/** A command's wall time, its own CPU time, and its peak memory plus the embedded server's (on Linux). */
export const measure = (home, ...args) => measureIn(root, home, ...args);

export async function measureIn(installation, home, ...args) {
  const started = performance.now();
  const child = start(installation, home, args);
  let [errors, own, server, cpu] = ['', 0, 0, 0];
  child.stderr.on('data', (text) => (errors += text));
  const sampler = setInterval(() => {
    own = Math.max(own, megabytes(read(`/proc/${child.pid}/status`), 'VmHWM'));
    const [user = 0, system = 0] = read(`/proc/${child.pid}/stat`)
      .split(' ')
      .slice(13, 15)
      .map(Number);
    cpu = Math.max(cpu, (user + system) / 100);
    server = Math.max(server, serverMegabytes(home));
  }, 250);
  const [code] = await once(child, 'close');
  clearInterval(sampler);
  if (code !== 0) throw new Error(`tailwatch ${args.join(' ')} failed:\n${errors}`);
  return { seconds: (performance.now() - started) / 1000, cpu, megabytes: own + server };
}

export function show(label, { seconds, megabytes }, remark = '') {
  const memory = megabytes ? `${megabytes.toFixed(0).padStart(5)} MB` : '';
  console.log(
    `${label.padEnd(52)}${seconds.toFixed(2).padStart(8)} s ${memory}  ${remark}`.trimEnd(),
  );
}
