import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { clearAbandonedDrafts, writeWhole } from '../../src/publish/folder/drafts';
import { projectRoot, scratchFolder } from '../support/cli';

const NAME = '2023-06/run-1';

const twoFiles = (text) => async (draft) => {
  await mkdir(draft);
  for (const file of ['a', 'b']) await writeFile(join(draft, file), text);
};

const contentsOf = (folder) =>
  readdirSync(join(folder, NAME)).map((file) => readFileSync(join(folder, NAME, file), 'utf8'));

/** Another process, with `writeWhole`, `fs` and `folder` in scope. */
function writer(folder, script) {
  const drafts = join(projectRoot, 'dist/src/publish/folder/drafts.js');
  const preamble = `const { writeWhole } = require(process.argv[1]), fs = require('fs'), folder = process.argv[2];`;
  return spawn(process.execPath, ['-e', preamble + script, drafts, folder], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

test('a write that fails halfway leaves the old report whole, and no draft', async () => {
  const folder = scratchFolder();
  await writeWhole(folder, NAME, twoFiles('old'));
  const halfway = async (draft) => {
    await twoFiles('new')(draft);
    throw new Error('no space left');
  };
  await expect(writeWhole(folder, NAME, halfway)).rejects.toThrow('no space left');
  expect(contentsOf(folder)).toEqual(['old', 'old']);
  expect(readdirSync(folder)).toEqual(['2023-06']);
});

test("a living writer's draft is left alone, and a killed one's is cleared away", async () => {
  const folder = scratchFolder();
  const child = writer(
    folder,
    `writeWhole(folder, '${NAME}', (draft) => new Promise(() => {
      fs.mkdirSync(draft); fs.writeFileSync(draft + '/a', 'half'); console.log('begun'); setTimeout(() => {}, 60000);
    }))`,
  );
  await once(child.stdout, 'data');
  await clearAbandonedDrafts(folder);
  const whileAlive = readdirSync(folder);
  child.kill('SIGKILL');
  await once(child, 'close');
  expect(whileAlive).toEqual([expect.stringMatching(/^\.draft-/)]);
  await clearAbandonedDrafts(folder);
  expect(readdirSync(folder)).toEqual([]);
});

test("another machine's draft is cleared only once it is old", async () => {
  const folder = scratchFolder();
  const [fresh, old] = ['.draft-00000000-999999999-aa', '.draft-00000000-999999999-bb'];
  for (const name of [fresh, old, '.notes']) mkdirSync(join(folder, name));
  for (const name of [old, '.notes']) utimesSync(join(folder, name), 0, 0);
  await clearAbandonedDrafts(folder);
  expect(readdirSync(folder)).toEqual([fresh, '.notes']);
});

test('processes that write the same report at once all succeed, and one of them stands whole', async () => {
  const folder = scratchFolder();
  const script = `(async () => { for (let i = 0; i < 40; i++) await writeWhole(folder, '${NAME}', async (draft) => {
    fs.mkdirSync(draft);
    for (const file of ['a', 'b']) await fs.promises.writeFile(draft + '/' + file, process.pid + ' ' + i);
  }); })()`;
  const ends = await Promise.all([1, 2, 3].map(() => once(writer(folder, script), 'close')));
  expect(ends.map(([code]) => code)).toEqual([0, 0, 0]);
  const [a, b] = contentsOf(folder);
  expect([a, b]).toEqual([expect.stringMatching(/ 39$/), a]);
  expect(readdirSync(folder)).toEqual(['2023-06']);
});
