import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot, scratchFolder } from '../support/cli';

/** Runs a script that has a service's `log`, and gives the lines of its standard error. */
function logging(logs, script) {
  const start = `const log = require('./dist/src/runs/log').openLog({ logs: process.argv[1] }, 'worker', true);`;
  const options = { cwd: projectRoot, encoding: 'utf8' };
  const { stderr } = spawnSync(process.execPath, ['-e', start + script, logs], options);
  return stderr.trimEnd().split('\n');
}

test.each([
  ['full', (path) => symlinkSync('/dev/full', path)],
  ['unwritable', (path) => mkdirSync(path)],
])('a log file that is %s silences nothing, and is taken up when it is mended', (_name, spoil) => {
  const logs = scratchFolder();
  spoil(join(logs, 'worker.log'));
  const lines = logging(
    logs,
    `(async () => {
      for (let i = 0; i < 1000; i++) await new Promise(setImmediate).then(() => log.info('Before'));
      require('fs').rmSync(process.argv[1] + '/worker.log', { recursive: true });
      log.info('After');
    })()`,
  );
  expect(lines.filter((line) => line.includes('Before'))).toHaveLength(1000);
  expect(lines.filter((line) => line.startsWith('No log is kept'))).toHaveLength(1);
  expect(JSON.parse(readFileSync(join(logs, 'worker.log'), 'utf8')).message).toBe('After');
});

test('a file of 10 MB is rotated, and ten are kept', () => {
  const logs = scratchFolder();
  for (let age = 1; age < 10; age++) writeFileSync(join(logs, `worker${age}.log`), `${age}`);
  writeFileSync(join(logs, 'worker.log'), Buffer.alloc(10_000_000));
  logging(logs, `log.info('New')`);
  const read = (name) => readFileSync(join(logs, name), 'utf8');
  expect(readdirSync(logs)).toHaveLength(10);
  expect([read('worker1.log').length, read('worker9.log')]).toEqual([10_000_000, '8']);
  expect(JSON.parse(read('worker.log')).message).toBe('New');
});
