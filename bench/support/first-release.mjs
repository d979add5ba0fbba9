import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { root, scratchFolder } from './command.mjs';

const COMMIT = '306facc';

/** Installs and builds release 0.1.0 from this repository's history, and gives its folder. */
export function firstRelease() {
  const folder = scratchFolder();
  const archive = join(folder, 'release.tar');
  const run = (cwd, command, ...args) =>
    execFileSync(command, args, { cwd, stdio: ['ignore', 'ignore', 2] });
  run(root, 'git', 'archive', '--output', archive, COMMIT);
  run(folder, 'tar', '-xf', archive);
  run(folder, 'npm', 'run', '-s', 'setup');
  return folder;
}
