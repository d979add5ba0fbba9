import fc from 'fast-check';
import { readDay, readMonth } from '../../../src/ingest/cells/calendar';
import { Unreadable } from '../../../src/ingest/cells/label';
import { readFigure } from '../../../src/ingest/cells/number';
import { numberCell, textCell } from '../../../src/ingest/grid/sheet';

const seeded = { seed: 1, numRuns: 400 };
const two = (n) => String(n).padStart(2, '0');
const fullWidth = (text) =>
  text.replace(/[!-~]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0xfee0));
const days = fc.tuple(
  fc.integer({ min: 1962, max: 2049 }),
  fc.integer({ min: 1, max: 12 }),
  fc.integer({ min: 1, max: 28 }),
);
const serialOf = (y, m, d) => (Date.UTC(y, m - 1, d) - Date.UTC(1899, 11, 30)) / 86_400_000;

function daySpellings(y, m, d) {
  const roc = y - 1911;
  const texts = [
    `${y}-${two(m)}-${two(d)}`,
    `${y}/${m}/${d}`,
    `${y}${two(m)}${two(d)}`,
    `${roc}/${two(m)}/${two(d)}`,
    `民國${roc}年${m}月${d}日`,
    `${y}-${two(m)}-${two(d)}T00:00:00+08:00`,
  ];
  return [
    ...texts.map(textCell),
    numberCell(serialOf(y, m, d), '[$-404]e/m/d', false),
    numberCell(serialOf(y, m, d) - 1462, 'd-mmm-yy', true),
  ];
}

test('any month reads back from every spelling', () => {
  fc.assert(
    fc.property(days, ([y, m, d]) => {
      const roc = y - 1911;
      const name = new Date(Date.UTC(y, m - 1, 15)).toUTCString().slice(8, 11);
      const texts = [
        `${y}${two(m)}`,
        `${y}-${two(m)}`,
        `${y}/${m}`,
        `${y}M${two(m)}`,
        `${roc}${two(m)}`,
        `${roc}/${two(m)}`,
        `${roc}年${m}月`,
        `${y} 年 ${m} 月`,
        `${name}-${two(y % 100)}`,
      ];
      const numbers = [100 * y + m, 100 * roc + m].map((value) =>
        numberCell(value, 'General', false),
      );
      const cells = [
        ...texts.map(textCell),
        ...texts.map(fullWidth).map(textCell),
        ...numbers,
        ...daySpellings(y, m, d),
      ];
      expect(cells.filter((cell) => readMonth(cell) !== `${y}-${two(m)}`)).toEqual([]);
    }),
    seeded,
  );
});

test('any day reads back from every spelling', () => {
  fc.assert(
    fc.property(days, ([y, m, d]) => {
      const day = `${y}-${two(m)}-${two(d)}`;
      expect(daySpellings(y, m, d).filter((cell) => readDay(cell) !== day)).toEqual([]);
    }),
    seeded,
  );
});

test('any amount reads back from every spelling', () => {
  const [english, german] = ['en-US', 'de-DE'].map(
    (locale) => new Intl.NumberFormat(locale, { maximumFractionDigits: 4 }),
  );
  fc.assert(
    fc.property(
      fc.integer({ min: -1e13, max: 1e13 }),
      fc.constantFrom(1, 100, 10_000),
      (units, divisor) => {
        const value = units / divisor;
        const size = Math.abs(value);
        const signs =
          value < 0
            ? [(t) => `-${t}`, (t) => `−${t}`, (t) => `(${t})`]
            : [(t) => t, (t) => `+${t}`];
        const withPoint = [String(size), english.format(size), size.toExponential()]
          .flatMap((text) => signs.map((sign) => sign(text)))
          .flatMap((text) => [text, fullWidth(text), ` ${text}\u00a0`]);
        const withComma = signs.map((sign) => sign(german.format(size)));
        const isMisread = (mark) => (text) => {
          const figure = readFigure(textCell(text), mark);
          return !Object.is(figure?.value, value) || figure.percent !== false;
        };
        expect([...withPoint.filter(isMisread()), ...withComma.filter(isMisread(','))]).toEqual([]);
      },
    ),
    seeded,
  );
});

test.each([
  '1,23',
  '12,34,567',
  '0,123',
  '1.2.3',
  '0x10',
  '1e999',
  'Infinity',
  '--5',
  '(-5)',
  '5 6',
  '12abc',
  '1萬',
  'TRUE',
])('%s is not a number', (text) => {
  expect(readFigure(textCell(text))).toBeInstanceOf(Unreadable);
});

test.each(['2023', '2306', '202300', '20236', '23/06', '2023Q2', '112/02/30', '23-Jun'])(
  '%s is not a month',
  (text) => {
    expect(readMonth(textCell(text))).toBeInstanceOf(Unreadable);
  },
);
