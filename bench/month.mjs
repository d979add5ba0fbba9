// From files to report on an empty home, beside the first release; and how soon --help answers.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { measure, measureIn, realData, root, scratchFolder, show } from './support/command.mjs';
import { firstRelease } from './support/first-release.mjs';
import { sizedMonth } from './support/sized-month.mjs';

const peer = firstRelease();
const median = (runs) => runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1];

/** The two take turns, so that a busy spell slows both. */
async function besidePeer(label, times, ...args) {
  const [ours, theirs] = [[], []];
  for (let i = 0; i < times; i++) {
    theirs.push(await measureIn(peer, scratchFolder(), ...args, '--threads', '2'));
    ours.push(await measure(scratchFolder(), ...args, '--threads', '2'));
  }
  show(`${label}, release 0.1.0`, median(theirs));
  show(
    label,
    median(ours),
    `${(median(ours).seconds / median(theirs).seconds).toFixed(2)} of its time`,
  );
}

const real = join(realData, 'workbooks');
const folder = existsSync(real) ? real : sizedMonth({ banks: 27, months: 108 });
await besidePeer(
  folder === real ? 'the real month' : 'the real data is absent: 27 banks',
  3,
  'run',
  folder,
);
await besidePeer('400 banks', 1, 'run', sizedMonth({ banks: 400, months: 108 }));
await besidePeer(
  'a backfill of 24 months, 27 banks',
  1,
  ...[
    'backfill',
    sizedMonth({ banks: 27, months: 132, filed: 24 }),
    '--from',
    '2021-07',
    '--to',
    '2023-06',
  ],
);

const home = scratchFolder();
show('one month, one thread', await measure(home, 'run', folder, '--threads', '1'));
show('the same again, every task reused', await measure(home, 'run', folder));

function medianSeconds(...args) {
  return median(
    Array.from({ length: 9 }, () => {
      const started = performance.now();
      spawnSync(process.execPath, args);
      return { seconds: (performance.now() - started) / 1000 };
    }),
  );
}
show('tailwatch --help', medianSeconds(join(root, 'dist/src/cli/main.js'), '--help'));
show('node with nothing to do', medianSeconds('-e', ''));
