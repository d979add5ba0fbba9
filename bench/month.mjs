// One month from workbooks to report, on an empty home, and how soon --help answers.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { measure, realData, root, scratchFolder, show } from './support/command.mjs';

const real = join(realData, 'workbooks');
const folder = existsSync(real) ? real : join(root, 'examples');
console.log(folder === real ? 'The real month' : 'The real data is absent: the example month');

const home = scratchFolder();
show('empty home, two threads', await measure(home, 'run', folder, '--threads', '2'));
show('the same again, every task reused', await measure(home, 'run', folder));
show('empty home, one thread', await measure(scratchFolder(), 'run', folder, '--threads', '1'));

function medianSeconds(...args) {
  const times = Array.from({ length: 9 }, () => {
    const started = performance.now();
    spawnSync(process.execPath, args);
    return (performance.now() - started) / 1000;
  });
  return { seconds: times.sort((a, b) => a - b)[4] };
}
show('tailwatch --help', medianSeconds(join(root, 'dist/src/cli/main.js'), '--help'));
show('node with nothing to do', medianSeconds('-e', ''));
