import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot, scratchFolder } from '../support/cli';

test('the method version changes with any code behind a stored result, and with no other', () => {
  const copy = scratchFolder();
  for (const name of ['dist', 'package.json']) {
    cpSync(join(projectRoot, name), join(copy, name), { recursive: true });
  }
  const script = `require('./dist/src/pipeline/method-version').METHOD_VERSION`;
  const version = () => execFileSync(process.execPath, ['-p', script], { cwd: copy }).toString();
  const versions = [version()];
  const changesIt = (file) => {
    appendFileSync(join(copy, 'dist/src', file), '// changed\n');
    versions.unshift(version());
    return versions[0] !== versions[1];
  };
  expect(changesIt('engine/codes.js')).toBe(true);
  expect(changesIt('pipeline/stages/positions.js')).toBe(true);
  expect(changesIt('ingest/quality/flag.js')).toBe(true);
  expect(changesIt('vocabulary/notes/model-notes.js')).toBe(true);
  expect(changesIt('publish/write-report.js')).toBe(false);
});
