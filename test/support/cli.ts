import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const projectRoot = resolve(__dirname, '../..');
export const bin = join(projectRoot, 'dist/src/cli/main.js');

const scratchFolders = [];
const children = new Set();

afterAll(() => {
  for (const child of children) child.kill('SIGKILL');
  for (const folder of scratchFolders) rmSync(folder, { recursive: true, force: true });
});

/** A new folder that is removed after the test file. */
export function scratchFolder() {
  scratchFolders.push(mkdtempSync(join(tmpdir(), 'tailwatch-test-')));
  return scratchFolders.at(-1);
}

/** Starts the built command. `ended` gives its exit code and output. */
export function start(args, env = {}, options = {}) {
  const child = spawn(process.execPath, [bin, ...args], {
    env: {
      ...process.env,
      DATABASE_URL: '',
      TAILWATCH_CONFIG: '',
      TAILWATCH_THREADS: '1',
      TAILWATCH_HOME: scratchFolder(),
      ...env,
    },
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
  });
  children.add(child);
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = new Promise((done) =>
    child.on('close', (code, signal) => {
      children.delete(child);
      done({ code, signal, ...output });
    }),
  );
  return { child, output, ended };
}

/** Runs the built command to its end. */
export const tailwatch = (args, env = {}, options = {}) => start(args, env, options).ended;
