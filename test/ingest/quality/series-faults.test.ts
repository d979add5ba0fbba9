import { checkReport } from '../../../src/ingest/check-report';
import { faultsThatMatter, refuseFaults } from '../../../src/ingest/quality/series-faults';
import { inspectFile, readInputFile } from '../../../src/ingest/read-input-file';
import {
  csv,
  curveRows,
  edited,
  exposureRows,
  fxRows,
  ladderRows,
  workbook,
} from '../../support/input-files';

const read = (rows) => readInputFile('file', csv(rows));
const placesOf = ({ faults }) => faults.map(({ series, month }) => `${series} ${month}`);
const cellsThatMatter = (files, known = {}) =>
  faultsThatMatter(files, { historyMonths: 108, held: () => undefined, ...known }).map(
    ({ cell }) => cell,
  );

test.each([
  ['a blank', edited(fxRows(), { C3: null })],
  ['text', edited(fxRows(), { C3: 'closed' })],
  ['a price of zero', edited(fxRows(), { C3: 0 })],
  ['a month repeated with another value', [...fxRows(), [202304, 30.5, 123, 1.5]]],
])('%s is left out of its series, and flagged', (_, rows) => {
  const file = read(rows);
  const [{ rows: kept, flags }] = file.datasets;
  expect(placesOf(file)).toEqual(['JPY 2023-04']);
  expect(kept.filter(({ month }) => month === '2023-04').map(({ factor }) => factor)).toEqual([
    'USD',
    'GBP',
  ]);
  expect(flags).toMatchObject([
    { code: 'series_fault', risk_class: 'fx', factor: 'JPY', month: '2023-04' },
  ]);
});

test.each([
  ['a fault in NTD/USD', edited(fxRows(), { B3: 'x' })],
  ['a missing row', fxRows().toSpliced(2, 1)],
])('%s is a fault of every currency, and is told once', (_, rows) => {
  const file = read(rows);
  expect(placesOf(file)).toEqual(['USD 2023-04', 'JPY 2023-04', 'GBP 2023-04']);
  expect(cellsThatMatter([file])).toHaveLength(1);
});

test('a yield out of range, or repeated with another value, is left out', () => {
  const file = read([...edited(curveRows(), { F4: 440 }), [202306, 0.1]]);
  expect(placesOf(file)).toEqual(['TWD 2023-06', 'USD 2023-05']);
  expect(file.datasets[0].rows).toHaveLength(10);
});

describe('a fault in the yen', () => {
  const faulty = edited(fxRows(), { C3: 'x' });
  const holding = (fx) => ({ held: (riskClass) => (riskClass === 'fx' ? new Set(fx) : undefined) });
  const noYen = edited(exposureRows(), { D3: 0, D4: 0 });

  test('matters inside the window alone', () => {
    expect(cellsThatMatter([read(faulty)], { historyMonths: 3 })).toEqual(['C3']);
    expect(cellsThatMatter([read(faulty)], { historyMonths: 2 })).toEqual([]);
  });

  test('matters unless nobody holds it, by the files or by what else is known', () => {
    expect(cellsThatMatter([read(faulty), read(exposureRows())])).toEqual(['C3']);
    expect(cellsThatMatter([read(faulty), read(noYen)])).toEqual([]);
    expect(cellsThatMatter([read(faulty)], holding(['USD']))).toEqual([]);
    expect(cellsThatMatter([read(faulty), read(noYen)], holding(['JPY']))).toEqual(['C3']);
  });

  test('matters to a ladder in yen, and to a currency that it stands in for', () => {
    const ladder = read(edited(ladderRows(), { F2: 'JPY' }));
    expect(cellsThatMatter([read(faulty), read(noYen), ladder])).toEqual(['C3']);
    const proxied = { ...holding(['KRW']), proxies: () => ({ KRW: 'JPY' }) };
    expect(cellsThatMatter([read(faulty)], proxied)).toEqual(['C3']);
  });

  test('is a problem to check where it matters, and else a flag', () => {
    const check = (exposure) =>
      checkReport([inspectFile('file', workbook({ FX: faulty, exposure }))], 108);
    expect(check(exposureRows())).toMatchObject({ ok: false, problems: [{ cell: 'C3' }] });
    expect(check(noYen).ok).toBe(true);
    expect(check(noYen).flags.map(({ code }) => code)).toContain('series_fault');
  });

  test('stops a command that uses the yen, and no other', () => {
    const using = (factor) => () => refuseFaults([read(faulty)], ({ series }) => series === factor);
    expect(using('JPY')).toThrow(/C3: "x" is not a number/);
    expect(using('GBP')).not.toThrow();
  });
});
