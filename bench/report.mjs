// The CPU time of writing a whole report, in a new process, and how it grows with the banks.
import { execFileSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { measure, realData, root, scratchFolder, show } from './support/command.mjs';
import { sizedMonth } from './support/sized-month.mjs';

const WRITE_AND_TIME = `
  require('./dist/src/cli/session').withDatabase(async (db) => {
    const before = process.cpuUsage();
    const { zh } = await require('./dist/src/runs/reports/write-report').writeReport(db, 1, process.argv[1]);
    const { user, system } = process.cpuUsage(before);
    console.log(JSON.stringify({ seconds: (user + system) / 1e6, page: zh }));
  })`;

async function report(label, folder) {
  const home = scratchFolder();
  await measure(home, 'run', folder);
  const env = { ...process.env, DATABASE_URL: '', TAILWATCH_HOME: home };
  const timings = Array.from({ length: 3 }, () =>
    JSON.parse(
      execFileSync(process.execPath, ['-e', WRITE_AND_TIME, scratchFolder()], { cwd: root, env }),
    ),
  );
  const median = timings.sort((a, b) => a.seconds - b.seconds)[1];
  show(label, median, `of CPU; main page ${(statSync(median.page).size / 1e6).toFixed(2)} MB`);
}

const real = join(realData, 'workbooks');
if (existsSync(real)) await report('the real month', real);
else await report('the real data is absent: the example month', join(root, 'examples'));
for (const banks of [40, 400])
  await report(`${banks} made-up banks`, sizedMonth({ banks, months: 108 }));
