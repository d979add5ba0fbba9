import { execFile } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { bin, projectRoot, scratchFolder } from '../support/cli';
import { testDatabase } from '../support/database';
import { codeBlocks, pages } from '../support/docs';

const run = promisify(execFile);
const commands = pages.flatMap((page) =>
  codeBlocks(page.text, 'sh')
    .flatMap((block) => block.replaceAll('\\\n', '').split('\n'))
    // npm's commands are what runs this test, or are run by the package check.
    .filter((line) => /^(tailwatch|echo) /.test(line))
    .map((line) => [line.replace(/ +# .*/, ''), page.name]),
);

describe('the commands in the docs, in order on one database', () => {
  const cwd = scratchFolder();
  let shell;

  beforeAll(async () => {
    const db = await testDatabase();
    symlinkSync(join(projectRoot, 'examples'), join(cwd, 'examples'));
    const launcher = `#!/bin/sh\nexec "${process.execPath}" "${bin}" "$@"\n`;
    writeFileSync(join(cwd, 'tailwatch'), launcher, { mode: 0o755 });
    const env = {
      ...process.env,
      ...db.env,
      TAILWATCH_THREADS: '1',
      PATH: `${cwd}:${process.env.PATH}`,
    };
    shell = (line) => run('sh', ['-c', line], { cwd, env, maxBuffer: 1e8 });
  });

  // The README comes first and runs the example month. A command given twice is run once.
  test.each([...new Map(commands)])('%s (%s)', async (line) => {
    const { stdout } = await shell(line);
    expect(stdout === '').toBe(line.includes(' > '));
  });
});
