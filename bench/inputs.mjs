// Reading workbooks beside SheetJS, and refusing files past the limits. Each case has a process of
// its own, so its CPU time includes loading the code and its memory is its own.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { realData, root, scratchFolder, show } from './support/command.mjs';

const OURS = `require('./dist/src/ingest/read-input-files').readInputFiles(paths)`;
const SHEETJS = `Promise.resolve(paths.map((path) => require('@e965/xlsx').read(fs.readFileSync(path), { dense: true })))`;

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
  'A million empty rows': () => withRows('<row/>'.repeat(1e6)),
  'Twenty million empty cells': () => withRows(`<row>${'<c/>'.repeat(2e7)}</row>`),
  'CSV of ten million lines': () => '1\n'.repeat(1e7),
  'CSV of one 30 MB cell': () => 'x'.repeat(3e7),
};
const path = join(scratchFolder(), 'oversized');
for (const [label, content] of Object.entries(oversized)) {
  writeFileSync(path, content());
  measure(label, OURS, [path]);
}
