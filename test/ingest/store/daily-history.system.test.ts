import seedrandom from 'seedrandom';
import { dailyPrices, dailyYields, equityPrices } from '../../../src/ingest/dataset-kinds';
import { readInputFile } from '../../../src/ingest/read-input-file';
import { assembleInputs } from '../../../src/ingest/store/assemble-inputs';
import { chooseInputs } from '../../../src/ingest/store/choose-inputs';
import { readFileLog } from '../../../src/ingest/store/file-log';
import { readSelections } from '../../../src/ingest/store/read-selections';
import { rivalVersions } from '../../../src/ingest/store/rival-versions';
import { storeFiles } from '../../../src/ingest/store/store-files';
import { runSettings } from '../../../src/settings/settings';
import { testDatabase } from '../../support/database';

const DAYS = Array.from({ length: 95 }, (_, i) => new Date(Date.UTC(2023, 3, 3 + i)))
  .filter((day) => day.getUTCDay() % 6 !== 0)
  .map((day) => day.toISOString().slice(0, 10));
const level = (day) => 1000 + DAYS.indexOf(day);
const TABLES = {
  'date,TW,NTD/USD,JPY/USD': (day) => [`${day},${level(day)},${level(day) / 32},${level(day) / 7}`],
  'date,currency,tenor_years,yield_percent': (day) =>
    [2, 10].map((tenor) => `${day},USD,${tenor},${level(day) / 400 + tenor / 10}`),
};
const fileOf = (headings, days) => [headings, ...days.flatMap(TABLES[headings])].join('\n');
const RETURNS = 'month,bank,TW\n2023-06,SB1,1000';

/** Loads each file by itself, and gives what June then reads. */
async function juneAfter(texts) {
  return (await testDatabase()).transaction(async (sql) => {
    for (const text of texts)
      await storeFiles(sql, [readInputFile('file.csv', Buffer.from(text))], {});
    const log = await readFileLog(sql);
    const choice = chooseInputs(log, '2023-06', { carryForwardMonths: 0 });
    const { inputs, intake } = await assembleInputs(sql, choice, {
      settings: runSettings.parse({}),
      log,
    });
    const read = async (kind) =>
      (await readSelections(sql, kind, inputs)).map((row) => JSON.stringify(row)).sort();
    return {
      rows: [await read(dailyPrices), await read(dailyYields)],
      monthEnds: (await read(equityPrices)).map((row) => JSON.parse(row).price),
      flags: intake.flags
        .filter(({ severity }) => severity === 'warning')
        .map(({ message }) => message),
    };
  });
}

const [PRICES] = Object.keys(TABLES);
const MONTH_ENDS = ['2023-04-28', '2023-05-31', '2023-06-30'].map(level);

let whole;
beforeAll(async () => {
  whole = await juneAfter([
    RETURNS,
    ...Object.keys(TABLES).map((headings) => fileOf(headings, DAYS)),
  ]);
});

test('a history loaded whole gives every day, and the month-ends', () => {
  expect(whole.rows.map((rows) => rows.length)).toEqual([3 * 65, 2 * 65]);
  expect(whole.monthEnds).toEqual(MONTH_ENDS);
});

test.each([1, 2, 3])(
  'a history loaded in pieces, in any order, equals the same loaded whole (seed %i)',
  async (seed) => {
    const random = seedrandom(String(seed));
    const pieces = Object.keys(TABLES).flatMap((headings) => {
      const starts = [...DAYS.keys()].filter((t) => t === 0 || random() < 0.15);
      // Some are a single day, and some overlap the next.
      return starts.map((start, i) =>
        fileOf(headings, DAYS.slice(start, (starts[i + 1] ?? DAYS.length) + (i % 2) * 3)),
      );
    });
    const shuffled = pieces
      .map((text) => [random(), text])
      .sort(([a], [b]) => a - b)
      .map(([, text]) => text);
    expect(await juneAfter([RETURNS, ...shuffled])).toEqual(whole);
  },
);

test('pieces that are loaded together are refused only where they differ on a day', () => {
  const rivals = (...texts) =>
    rivalVersions(texts.map((text, i) => readInputFile(`${i}.csv`, Buffer.from(text))));
  const [early, late] = [DAYS.slice(0, 8), DAYS.slice(5, 12)].map((days) => fileOf(PRICES, days));
  expect(rivals(early, late)).toEqual([]);
  expect(rivals(early, late.replace('1006', '1060'))).toMatchObject([
    { message: expect.stringContaining('TW on 2023-04-11') },
  ]);
});

test('a file that changes a past day counts, and is flagged', async () => {
  const { monthEnds, flags } = await juneAfter([
    RETURNS,
    fileOf(PRICES, DAYS),
    'date,TW\n2023-06-29,1063\n2023-06-30,1111',
  ]);
  expect(monthEnds.at(-1)).toBe(1111);
  expect(flags).toEqual([expect.stringMatching(/TW.*2023-06-30/)]);
});

test('a month that the daily history does not finish has no month-end', async () => {
  const { monthEnds } = await juneAfter([
    RETURNS,
    fileOf(
      PRICES,
      DAYS.filter((day) => day < '2023-06-20'),
    ),
  ]);
  expect(monthEnds).toEqual(MONTH_ENDS.slice(0, 2));
});

test('a monthly table comes first, and a daily history that disagrees with it is flagged', async () => {
  const { monthEnds, flags } = await juneAfter([
    RETURNS,
    fileOf(PRICES, DAYS),
    'month,equity_TW\n2023-04,1019\n2023-05,1042\n2023-06,1200',
  ]);
  expect(monthEnds).toEqual([MONTH_ENDS[0], 1042, 1200]);
  expect(flags).toEqual([expect.stringMatching(/TW.*2023-06/)]);
});
