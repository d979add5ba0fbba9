// One more day of the monitor, on the real workbooks and all the daily history.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measure, realData, scratchFolder, show } from './support/command.mjs';

if (!existsSync(join(realData, 'daily'))) {
  console.log('The real daily files are absent.');
  process.exit();
}

/** The real history ends with June 2023, so a day of July is made up: it repeats the same day of May. */
function filesOf(days) {
  const folder = scratchFolder();
  for (const name of ['fx.csv', 'equity.csv', 'curves.csv']) {
    const [headings, ...rows] = readFileSync(join(realData, 'daily', name), 'utf8').split('\n');
    const july = days.flatMap((day) =>
      rows
        .filter((row) => row.startsWith(`2023-05-${String(day - 2).padStart(2, '0')}`))
        .map((row) => `2023-07-${day}${row.slice(10)}`),
    );
    writeFileSync(join(folder, name), [headings, ...july].join('\n'));
  }
  return folder;
}

const home = scratchFolder();
await measure(home, 'run', join(realData, 'workbooks'), join(realData, 'daily'));
await measure(home, 'db', 'start');
try {
  await measure(home, 'monitor', filesOf([10, 11, 12, 13, 14, 17, 18]));
  for (const day of [19, 20])
    show(`monitor, adding ${day} July`, await measure(home, 'monitor', filesOf([day])));
  show('status, a command that computes nothing', await measure(home, 'status'));
} finally {
  await measure(home, 'db', 'stop');
}
