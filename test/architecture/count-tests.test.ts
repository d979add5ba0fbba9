import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { projectRoot } from '../support/cli';
import { folderOf } from '../support/small-month';

test('CI counts a skipped or unwritten test as failed only when the shared data is there', () => {
  const folder = folderOf({
    'some.test.js': `test('runs', () => {}); test.skip('rests', () => {}); test.todo('waits');`,
  });
  const node = (script, ...args) =>
    spawnSync(process.execPath, [join(projectRoot, script), ...args], {
      cwd: folder,
      encoding: 'utf8',
    });
  node(
    'node_modules/jest/bin/jest.js',
    '--config',
    '{"transform":{}}',
    '--json',
    '--outputFile=results.json',
  );
  expect(node('scripts/count-tests.mjs', 'results.json', 'absent').stdout).toBe('1 0\n');
  expect(node('scripts/count-tests.mjs', 'results.json', '.')).toMatchObject({
    stdout: '1 2\n',
    stderr: expect.stringMatching(/rests\n.*waits\n$/),
  });
});
