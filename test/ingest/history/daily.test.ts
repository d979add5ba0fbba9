import fc from 'fast-check';
import { checkTogether } from '../../../src/ingest/quality/check-together';
import { readInputFile } from '../../../src/ingest/read-input-file';
import { weekdays } from '../../support/made-up-book';
import { checked, lines, pasted } from '../../support/series';

describe.each([
  ['daily', 'date', '2023-06-30'],
  ['monthly', 'month', '2023-06'],
])('the direction of a %s quote', (_, heading, period) => {
  const check = (pairs, rates, sources) =>
    checked(lines(`${heading},${pairs}`, `${period},${rates}`), { sources });

  test.each([
    ['USD/NTD', '32', { USD: 32 }, ['USD']],
    ['USD/TWD', '0.03125', { USD: 32 }, []],
    ['JPY/TWD,GBP/NTD', '0.22,40', { JPY: 0.22, GBP: 40 }, ['JPY', 'GBP']],
    ['NTD/USD,USD/JPY,AUD/USD', '32,128,0.75', { USD: 32, JPY: 0.25, AUD: 24 }, ['JPY', 'AUD']],
    ['NTD/USD,EUR/USD', '32,0.8', { USD: 32, EUR: 40 }, []],
    // Near parity, and in a currency of no known size, the other pairs tell.
    [
      'USD/TWD,EUR/USD,USD/PLN',
      '32,1.03125,4',
      { USD: 32, EUR: 33, PLN: 8 },
      ['USD', 'EUR', 'PLN'],
    ],
  ])('%s at %s is told by its size', (pairs, rates, inTwd, turned) => {
    const { series, flags } = check(pairs, rates);
    expect(series).toEqual(
      Object.fromEntries(
        Object.entries(inTwd).map(([code, rate]) => [`fx ${code}`, { [period]: rate }]),
      ),
    );
    expect(flags).toEqual(turned.map((code) => `quote_direction ${code}`));
  });

  test('that fits neither way is flagged', () => {
    expect(check('NTD/USD', '310').flags).toEqual(['inverted_quote USD']);
  });

  test("that fits both ways, in a table that is not the dealers', is flagged", () => {
    const { series, flags } = check('NTD/USD,EUR/USD', '32,1');
    expect([series['fx EUR'][period], flags]).toEqual([32, ['quote_direction EUR']]);
  });
});

test('a pair that fits both ways and stands alone is refused, with the lines that settle it', () => {
  const file = lines('date,EUR/USD', '2022-09-01,1.024');
  const sources = pasted(checked(file).problems[0]);
  expect(checked(file, { sources }).series).toEqual({ 'fx EUR/USD': { '2022-09-01': 0.9765625 } });
});

describe('a time stamp', () => {
  const daysOf = (time, dates) => {
    const { series, problems } = checked(
      lines('date,X', ...dates.map((day, t) => `2023-06-${day}${time},${50 + t}`)),
    );
    return problems[0] ?? Object.keys(series.X).map((day) => Number(day.slice(8)));
  };

  test.each(
    [
      ["Taipei's midnight in UTC", 'T16:00:00Z', [25, 26, 27, 28, 29]],
      ["Taipei's midnight with its zone lost", ' 16:00:00', [25, 26, 27, 28, 29]],
      ["Tokyo's midnight in UTC", ' 15:00:00+00:00', [25, 26, 27, 28, 29]],
      ["London's summer midnight in UTC", 'T23:00:00.000Z', [25, 26, 27, 28, 29]],
      ["New York's close in Taipei's time", ' 04:00:00+08:00', [20, 21, 22, 23, 24], 19],
      ["New York's own midnight", ' 00:00:00-04:00', [26, 27, 28, 29, 30]],
      ["New York's close in UTC", 'T20:00:00Z', [26, 27, 28, 29, 30]],
      ["London's four o'clock fixing in UTC", 'T16:00:00Z', [26, 27, 28, 29, 30]],
    ].map(([name, time, dates, monday = 26]) => [name, time, dates, monday]),
  )('of %s goes under its own day', (_, time, dates, monday) => {
    expect(daysOf(time, dates)).toEqual([0, 1, 2, 3, 4].map((day) => monday + day));
  });

  test("of one day is Taipei's midnight at 16:00 UTC, and is refused at another zone's", () => {
    expect(daysOf('T16:00:00Z', [27])).toEqual([28]);
    expect(daysOf('T15:00:00Z', [27])).toMatch(/A2: .*start of the next/);
  });
});

test.each([
  ['R5.6.30', 'H31.4.26', '2019-04-26'],
  ['令和5年6月30日', '令和元年5月7日', '2019-05-07'],
  ['6/30/23', '12/29/00', '2000-12-29'],
])('%s is a day, and so is %s', (first, second, day) => {
  const dayOf = (text) => Object.keys(checked(lines('date,X', `${text},50`)).series.X);
  expect([first, second].flatMap(dayOf)).toEqual(['2023-06-30', day]);
});

describe('weekends', () => {
  const check = (prices) =>
    checked(
      lines('date,X', ...Object.entries(prices).map(([day, price]) => `2023-06-${day},${price}`)),
    );
  const kept = (prices) => Object.keys(check(prices).series.X).map((day) => Number(day.slice(8)));

  test('that repeat Friday are left out, and said to be', () => {
    const filled = { 11: 50, 12: 51, 16: 52, 17: 52, 18: 52, 19: 53, 23: 54, 24: 54 };
    expect([kept(filled), check(filled).flags]).toEqual([[12, 16, 19, 23], ['filled_weekends X']]);
  });

  test('with true sessions stay, even one that closes unchanged', () => {
    expect(kept({ 16: 52, 17: 53, 19: 54, 23: 55, 24: 55, 26: 56 })).toEqual([
      16, 17, 19, 23, 24, 26,
    ]);
  });

  test('stay in a curve of which any tenor moved', () => {
    const { rows } = checked(
      lines('date,CNY 1Y,CNY 5Y', '2023-06-23,1.9,2.4', '2023-06-25,1.9,2.5'),
    );
    expect(rows).toHaveLength(4);
  });

  test('that move every week are kept, and flagged', () => {
    const prices = Object.fromEntries(Array.from({ length: 21 }, (_, t) => [10 + t, 50 + (t % 4)]));
    expect([kept(prices).length, check(prices).flags]).toEqual([21, ['weekend_quotes X']]);
  });
});

describe('a daily series is checked as a monthly one is', () => {
  const days = weekdays(80);
  const wobble = (t, phase) => 1 + 0.004 * Math.sin(1.7 * t + phase);
  const flagsOf = (change) => {
    const usual = {
      TW: 16_900,
      'NTD/USD': 31,
      'USD/GBP': 1.27,
      'TWD 2Y': 1,
      'TWD 5Y': 1.1,
      'TWD 10Y': 1.2,
    };
    const row = (t) =>
      Object.entries(usual).map(([name, level]) => change(level * wobble(t, level), name, t));
    return checked(lines(`date,${Object.keys(usual)}`, ...days.map((day, t) => `${day},${row(t)}`)))
      .flags;
  };

  test.each([
    ['sound quotes', (quote) => quote, []],
    [
      'a slipped point',
      (q, name, t) => (name === 'TW' && t === 40 ? q / 10 : q),
      ['suspect_jump TW'],
    ],
    [
      'an inverted day',
      (q, name, t) => (name === 'USD/GBP' && t === 79 ? 1 / q : q),
      ['inverted_quote GBP'],
    ],
    [
      'an index copied down',
      (q, name, t) => (name === 'TW' && t > 65 ? 16_900 : q),
      ['stale_series TW'],
    ],
    [
      'weekly quotes, filled in',
      (q, name, t) => (name === 'TW' ? 16_900 + Math.floor(t / 5) : q),
      ['still_series TW'],
    ],
    [
      'a tenfold yield',
      (q, name, t) => (name === 'TWD 5Y' && t === 9 ? 10 * q : q),
      ['suspect_jump TWD'],
    ],
    [
      'yields as fractions',
      (q, name) => (name.startsWith('TWD') ? q / 100 : q),
      ['yields_as_fractions TWD'],
    ],
  ])('%s', (_, change, flags) => {
    expect(flagsOf(change)).toEqual(flags);
  });
});

describe('daily files that are checked together', () => {
  const read = (...text) => readInputFile('file', lines(...text));
  const exposures = read('month,bank,USD,JPY', '202306,sum,5,6');

  test('stand in for the monthly table, with rates crossed between them', () => {
    const files = [
      exposures,
      read('date,DEXTAUS', '2023-06-30,31'),
      read('date,DEXJPUS', '2023-06-30,144'),
    ];
    expect(checkTogether([...files, read('month,NTD/USD', '202305,30.7')], 108)).toEqual({
      problems: [],
      flags: [],
    });
    expect(checkTogether(files.slice(0, 2), 108).flags).toMatchObject([
      { code: 'no_market_data', factor: 'JPY' },
    ]);
  });

  test('are flagged where a later one changes a day', () => {
    const files = [16_915, 16_951].map((close) => read('date,TW', `2023-06-30,${close}`));
    expect(checkTogether(files, 108).flags).toMatchObject([
      { code: 'restated_history', factor: 'TW' },
    ]);
  });
});

const rowsIn = (header, body) =>
  readInputFile('file', lines(header, ...body)).datasets.flatMap(({ rows }) =>
    rows.map((row) => JSON.stringify(row)),
  );

test('a history in pieces, down to one day, reads to the rows of the whole', () => {
  const header = 'date,^TWII,USD/TWD,EUR/USD,DGS10';
  const body = weekdays(45).map(
    (day, t) => `${day},${t % 9 ? 16_000 + t : ''},${30 + t / 40},${0.97 + t / 300},3.${t}`,
  );
  const whole = rowsIn(header, body).sort();
  expect(whole).toHaveLength(175);
  fc.assert(
    fc.property(fc.uniqueArray(fc.integer({ min: 1, max: 44 }), { maxLength: 20 }), (cuts) => {
      const edges = [0, ...cuts.sort((a, b) => a - b), 45];
      const pieces = edges.slice(1).flatMap((end, i) => rowsIn(header, body.slice(edges[i], end)));
      expect(pieces.sort()).toEqual(whole);
    }),
    { seed: 1, numRuns: 20 },
  );
});
