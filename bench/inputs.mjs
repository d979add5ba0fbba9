// Reading workbooks beside SheetJS, checking long daily histories, and refusing files past the limits. Each case has a process of
// its own, so its CPU time includes loading the code and its memory is its own.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { realData, root, scratchFolder, show } from './support/command.mjs';

const OURS = `require('./dist/src/ingest/read-input-files').readInputFiles(paths)`;
const SHEETJS = `Promise.resolve(paths.map((path) => require('@e965/xlsx').read(fs.readFileSync(path), { dense: true })))`;

const CHECK = `require('./dist/src/ingest/read-input-files').inspectPaths(paths).then((files) => {
  const { problems } = require('./dist/src/ingest/check-report').checkReport(files, require('./dist/src/settings/load-settings').loadSettings().historyMonths);
  if (problems.length > 0) throw new Error(problems[0].message);
})`;

function measure(label, read, paths) {
  const script = `const paths = process.argv.slice(1), before = process.cpuUsage();
    ${read}.then(() => '', (error) => error.message).then((refusal) => {
      const { user, system } = process.cpuUsage(before);
      const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
      const megabytes = (/VmHWM:\\s+(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
      console.log(JSON.stringify({ seconds: (user + system) / 1e6, megabytes, refusal }));
    })`;
  const result = JSON.parse(
    execFileSync(process.execPath, ['-e', script, ...paths], { cwd: root }),
  );
  show(label, result, result.refusal.replace(/^[^:]*: /, '').slice(0, 50));
}

const real = join(realData, 'workbooks');
const folder = existsSync(real) ? real : join(root, 'examples');
if (folder !== real) console.log('The real workbooks are absent, so the examples stand in.');
const workbooks = readdirSync(folder)
  .filter((name) => name.endsWith('.xlsx'))
  .map((name) => join(folder, name));
measure('Four workbooks, read and checked (CPU)', OURS, workbooks);
measure('  SheetJS, cells alone', SHEETJS, workbooks);

/** Made-up yields on 7,200 weekdays, for ten tenors of each currency. */
function madeUpCurves(currencies) {
  const lines = ['date,currency,tenor_years,yield_percent'];
  for (let t = 0; t < 7200; t++) {
    const day = new Date(Date.UTC(1995, 0, 2 + t + 2 * Math.floor(t / 5)))
      .toISOString()
      .slice(0, 10);
    currencies.forEach((currency, c) => {
      for (const tenor of [0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30]) {
        const rate = 3 + Math.log1p(tenor) / 2 + Math.sin(t / 90 + c) + Math.sin(t * tenor) / 50;
        lines.push(`${day},${currency},${tenor},${rate.toFixed(3)}`);
      }
    });
  }
  const path = join(scratchFolder(), 'curves.csv');
  writeFileSync(path, `${lines.join('\n')}\n`);
  return path;
}

const realCurves = join(realData, 'daily/curves.csv');
if (existsSync(realCurves)) measure('Real daily curves, 287,447 rows', CHECK, [realCurves]);
const currencies = Intl.supportedValuesOf('currency').filter((code) => code !== 'ALL');
measure('Made-up daily curves, 288,000 rows', CHECK, [madeUpCurves(currencies.slice(0, 4))]);
measure('  Ten times as many', CHECK, [madeUpCurves(currencies.slice(0, 40))]);

const SHEET = 'xl/worksheets/sheet1.xml';
const parts = unzipSync(readFileSync(join(root, 'examples/FXM2023Q2.xlsx')));

function withRows(xml) {
  const sheet = strFromU8(parts[SHEET]).replace('</sheetData>', () => `${xml}</sheetData>`);
  return Buffer.from(zipSync({ ...parts, [SHEET]: strToU8(sheet) }, { level: 1 }));
}

function claiming(size, bytes) {
  const copy = Buffer.from(bytes);
  copy.writeUInt32LE(size, copy.lastIndexOf(SHEET) - 22);
  return copy;
}

const blanks = withRows(' '.repeat(2e8));
const oversized = {
  'Claims to unpack to 4 GB': () => claiming(4e9, blanks),
  'Unpacks to twice the 99 MB it claims': () => claiming(99e6, blanks),
  'Four million empty rows': () => withRows('<row/>'.repeat(4e6)),
  'Twenty million empty cells': () => withRows(`<row>${'<c/>'.repeat(2e7)}</row>`),
  'CSV of ten million lines': () => '1\n'.repeat(1e7),
  'CSV of one 30 MB cell': () => 'x'.repeat(3e7),
};
const path = join(scratchFolder(), 'oversized');
for (const [label, content] of Object.entries(oversized)) {
  writeFileSync(path, content());
  measure(label, OURS, [path]);
}
