import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { commands } from '../../src/cli/commands';
import { csvTable, textTable } from '../../src/cli/output/table';
import { withoutPasswords } from '../../src/runs/log';
import { bin, projectRoot, scratchFolder, tailwatch } from '../support/cli';

test("every command's help has an example of itself", () => {
  const program = new Command('tailwatch');
  for (const define of commands) define(program);
  const all = program.commands.flatMap((command) => [command, ...command.commands]);
  expect(all.length).toBeGreaterThan(15);
  for (const command of all) {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toMatch(new RegExp(`Example:\\n  tailwatch (db )?${command.name()}`));
  }
});

test('help loads no library but the one that parses the command line', () => {
  const script = `process.argv.push('tailwatch', '--help');
    process.on('exit', () => console.error(JSON.stringify(Object.keys(require.cache))));
    require(${JSON.stringify(bin)})`;
  const loaded = JSON.parse(spawnSync(process.execPath, ['-e', script]).stderr);
  const libraries = loaded.flatMap((path) => /.*node_modules\/([^/]+)/.exec(path)?.[1] ?? []);
  expect(new Set(libraries)).toEqual(new Set(['commander']));
});

test.each([[['frobnicate']], [['run', '--month', 'June']], [['run', '/no/such/folder']]])(
  '%j is bad usage: exit 2, and nothing on standard output',
  async (args) => {
    expect(await tailwatch(args)).toMatchObject({ code: 2, stdout: '' });
  },
);

test('a server that is not there is an error without the password', async () => {
  const DATABASE_URL = `postgresql://me:s3cret@localhost/db?host=${scratchFolder()}`;
  const { code, stderr } = await tailwatch(['status'], { DATABASE_URL });
  expect(code).toBe(1);
  expect(stderr).toMatch(/^Cannot connect/);
  expect(stderr).not.toContain('s3cret');
  expect(withoutPasswords(`at ${DATABASE_URL}&password=s3cret`)).not.toContain('s3cret');
});

test('the settings file that init writes is for its owner alone', async () => {
  const file = join(scratchFolder(), 'tailwatch.yaml');
  await tailwatch(['init', file]);
  expect(statSync(file).mode & 0o777).toBe(0o600);
});

test('columns line up with Chinese text, and control characters are spelt out', () => {
  expect(
    textTable(
      ['bank', 'n'],
      [
        ['台銀行', 5],
        ['a\nb', 12],
      ],
    ).split('\n'),
  ).toEqual(['bank       n', '--------  --', '台銀行     5', 'a\\u000ab  12']);
  expect(csvTable(['t'], [['a "b", c'], ['@x'], [-1]])).toBe(`t\n"a ""b"", c"\n'@x\n-1`);
});

const hasSystemd = spawnSync('systemd-analyze', ['--version']).status === 0;
(hasSystemd || process.env.CI ? test : test.skip)('systemd accepts the units in ops/', () => {
  const units = readdirSync(join(projectRoot, 'ops')).filter((name) =>
    /\.(service|timer)$/.test(name),
  );
  const { status, stderr } = spawnSync(
    'systemd-analyze',
    ['verify', ...units.map((u) => `./${u}`)],
    {
      cwd: join(projectRoot, 'ops'),
      encoding: 'utf8',
    },
  );
  expect(units).toContain('tailwatch-schedule.service');
  expect(stderr).not.toContain('tailwatch');
  expect(status).toBe(0);
});
