import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { projectRoot } from '../support/cli';
import { pages } from '../support/docs';

test('links between the pages lead somewhere', () => {
  const links = pages.flatMap(({ name, text }) =>
    [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) =>
      join(dirname(name), target),
    ),
  );
  expect(links).toContain('docs/operations.md');
  expect(links.filter((link) => !existsSync(join(projectRoot, link)))).toEqual([]);
});

test('the row types, the data dictionary and the list of settings are up to date', async () => {
  const script = join(projectRoot, 'scripts/generate.mjs');
  await expect(promisify(execFile)(process.execPath, [script, '--check'])).resolves.toMatchObject({
    stderr: '',
  });
});
