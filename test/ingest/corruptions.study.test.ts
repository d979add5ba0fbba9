import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { inspectFile } from '../../src/ingest/read-input-file';
import { projectRoot } from '../support/cli';
import {
  csv,
  curveRows,
  exposureRows,
  fxRows,
  ladderRows,
  rewritten,
  workbook,
} from '../support/input-files';
import { studySize } from '../support/study';

const count = studySize(10_000, 200);
const tables = { FX: fxRows(), exposure: exposureRows(), curves: curveRows(), SB4: ladderRows() };
const [book, legacy] = [workbook(tables), workbook(tables, { bookType: 'biff8' })];
const texts = Object.values(tables).map((rows) => csv(rows));
const contentOf = ({ datasets }) => JSON.stringify(datasets.map(({ rows }) => rows));
const example = readFileSync(join(projectRoot, 'examples/FXM2023Q2.xlsx'));

// SheetJS logs each record of a legacy workbook that it does not know.
beforeAll(() => jest.spyOn(console, 'error').mockImplementation(() => {}));

function damage(original, below) {
  const bytes = Buffer.from(original);
  const [at, length] = [below(bytes.length), 1 + below(40)];
  return [
    () => bytes.subarray(0, at),
    () => bytes.fill(bytes[at] ^ (1 << below(8)), at, at + 1),
    () => bytes.fill([0, 0xff, below(256)][below(3)], at, Math.min(bytes.length, at + length)),
    () => Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + length)]),
    () => Buffer.concat([bytes.subarray(0, at + length), bytes.subarray(at)]),
  ][below(5)]();
}

const strays = [
  null,
  '',
  'x',
  '-',
  -1,
  0,
  1e308,
  202306,
  'sum',
  'USD',
  '長部位',
  '1,5',
  '\u0000',
  '20年以上',
  true,
];

function withStrayCells(below) {
  const rows = Object.values(tables)[below(4)].map((row) => [...row]);
  for (let n = below(4); n >= 0; n--)
    rows[below(rows.length)][below(9)] = strays[below(strays.length)];
  return csv(below(4) === 0 ? rows.toSpliced(below(rows.length), 1) : rows);
}

// Where a case gives the original file, any damage is detectable, so what loads must equal the original.
test.each([
  ['the bytes of the example workbook', 0.05, example, (below) => damage(example, below)],
  ['the bytes of a workbook', 0.2, book, (below) => damage(book, below)],
  [
    'the length of a legacy workbook',
    0.05,
    legacy,
    (below) => legacy.subarray(0, below(legacy.length)),
  ],
  ['the bytes of a legacy workbook', 0.2, null, (below) => damage(legacy, below)],
  [
    'the XML of a workbook',
    0.15,
    null,
    (below) => rewritten(book, (xml) => (below(8) === 0 ? damage(xml, below).toString() : xml), 0),
  ],
  ['the bytes of a CSV file', 0.2, null, (below) => damage(texts[below(4)], below)],
  ['the cells of a table', 0.15, null, withStrayCells],
])('damage to %s ends in a refusal or a sound load', (name, share, original, corrupt) => {
  const whole = original && contentOf(inspectFile('file', original));
  let refused = 0;
  for (let i = 0; i < share * count; i++) {
    const random = seedrandom(`${name} ${i}`);
    const file = inspectFile(
      'file',
      corrupt((n) => Math.floor(random() * n)),
    );
    if (file.problems.length > 0) {
      refused++;
      expect(file.datasets).toEqual([]);
    } else if (whole) expect(contentOf(file)).toBe(whole);
    else {
      const values = file.datasets.flatMap(({ rows }) => rows.flatMap(Object.values));
      expect(values.length).toBeGreaterThan(0);
      expect(
        values.filter(
          (value) => value === undefined || (typeof value === 'number' && !Number.isFinite(value)),
        ),
      ).toEqual([]);
    }
  }
  expect(refused).toBeGreaterThan(0.2 * share * count);
});
