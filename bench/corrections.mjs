// Ten corrections of one month in a row. The tenth has nine more old reports to stamp than the first.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measure, root, scratchFolder, show } from './support/command.mjs';

const workbooks = ['FXM', 'StockM', 'IRM', 'IRD'].map((name) =>
  join(root, 'examples', `${name}2023Q2.xlsx`),
);
const home = scratchFolder();
await measure(home, 'db', 'start');
try {
  await measure(home, 'run', ...workbooks);
  for (let n = 1; n <= 10; n++) {
    const file = join(scratchFolder(), `correction-${n}.csv`);
    writeFileSync(
      file,
      `Made-up figures\nmonth,bank,TW,EU\n2023-06,SB4,${16_000_000 + 10_000 * n},433502\n`,
    );
    const taken = await measure(home, 'run', file);
    if ([1, 2, 5, 10].includes(n)) show(`correction ${n}`, taken);
  }
  show('status, with eleven reports to look over', await measure(home, 'status'));
} finally {
  await measure(home, 'db', 'stop');
}
