import seedrandom from 'seedrandom';
import { monthRange } from '../../../src/engine/calendar/month';
import { screenQuotes } from '../../../src/engine/daily/screen-quotes';
import { dailySeriesOf } from '../../../src/portfolios/markets/daily-series';
import { inHomeCurrency } from '../../../src/ingest/store/daily-history';
import { fileAt } from '../../support/memory-run';
import { describeWithSharedData, sharedData } from '../../support/shared-data';
import { studySize } from '../../support/study';

const dayOf = (t) => `2023-07-${10 + t}`;
const seriesOf = (kind, name, values, tenorYears) => ({
  kind,
  name,
  tenorYears,
  values,
  days: values.map((_, t) => dayOf(t)),
});
const index = (...values) => seriesOf('price', 'TW', values);
const currency = (name, ...values) => seriesOf('fx', name, values);
/** A flat curve at 4% that then moves by these basis points, by tenor. */
const curve = (moves) =>
  Object.entries(moves).map(([years, bp]) =>
    seriesOf('yield', 'USD', [0.04, 0.04 + bp / 1e4], Number(years)),
  );

const named = (series, options = {}) =>
  screenQuotes(series, { from: '', ...options })
    .doubted.flatMap(({ suspects }) => suspects)
    .map(({ name, tenorYears, day }) => [name, tenorYears, day].filter(Boolean).join(' '));

test('a slipped decimal point is named once, and the series stands still until a sound quote', () => {
  const { series, doubted } = screenQuotes([index(100, 9.09, 9.1, 98)], { from: '' });
  expect(series[0].values).toEqual([100, 100, 100, 98]);
  expect(doubted).toMatchObject([
    {
      firstDay: dayOf(1),
      soundAgainOn: dayOf(3),
      suspects: [{ value: 9.09, soundDay: dayOf(0), soundValue: 100 }],
    },
  ]);
});

test('a second slip on the next day is named too', () => {
  expect(named([index(100, 10, 1000, 100)])).toEqual([`TW ${dayOf(1)}`, `TW ${dayOf(2)}`]);
});

test('a confirmed level is the yardstick from then on, but only for that very value', () => {
  const confirmed = [{ kind: 'price', name: 'TW', day: dayOf(1), value: 50 }];
  expect(named([index(100, 50, 51)], { confirmed })).toEqual([]);
  expect(named([index(100, 5, 51)], { confirmed })).toContain(`TW ${dayOf(1)}`);
});

test('a slip just before the first day screened does not condemn the days after it', () => {
  expect(named([index(100, 101, 10, 100, 99)], { from: dayOf(3) })).toEqual([]);
});

test('a slip in the US$ rate is blamed on it alone, and the currencies crossed with it stand still', () => {
  const series = [currency('USD', 31, 3.1, 31), currency('JPY', 0.22, 0.0221, 0.221)];
  expect(named(series)).toEqual([`USD ${dayOf(1)}`]);
  expect(screenQuotes(series, { from: '' }).series[1].values).toEqual([0.22, 0.22, 0.221]);
});

test('a euro that is typed upside down is suspect, though it moves by less than a fifth', () => {
  expect(named([currency('USD', 31, 31), currency('EUR', 31 * 1.09, 31 / 1.09)])).toEqual([
    `EUR ${dayOf(1)}`,
  ]);
});

test.each([
  ['one tenor of several', { 2: 5, 5: 104, 10: 3 }, ['USD 5']],
  ['the longest tenor, against the market', { 10: 15, 30: -84 }, ['USD 30']],
  ['the only tenor', { 10: -100 }, ['USD 10']],
  ['a bill in calm times', { 0.25: 100, 2: 1 }, ['USD 0.25']],
  ['a whole curve typed as fractions', { 2: -396, 10: -396 }, ['USD 2', 'USD 10']],
])('a yield that is far off is suspect: %s', (_, moves, expected) => {
  expect(named(curve(moves))).toEqual(expected.map((name) => `${name} ${dayOf(1)}`));
});

// Real shocks that the shared data lack, or have only with more tenors. The sizes are rounded.
test.each([
  ['US shares, 19 October 1987', [index(100, 77.4)]],
  ['Taiwan, 7 April 2025', [index(100, 90.3)]],
  [
    'the Swiss franc, 15 January 2015',
    [currency('USD', 31.8, 31.7), currency('CHF', 31.8 * 0.982, 31.7 * 1.16)],
  ],
  ['the NT$, 5 May 2025', [currency('USD', 31.06, 29.2)]],
  ['gilts on 28 September 2022, from two tenors', curve({ 10: -38, 30: -113 })],
  ['a whole curve up 120 bp', curve({ 2: 120, 5: 120, 10: 110 })],
])('is not suspect: %s', (_, series) => {
  expect(named(series)).toEqual([]);
});

describeWithSharedData('on the real daily quotes', () => {
  let series;
  beforeAll(() => {
    const rows = (name) =>
      fileAt(sharedData('daily', `${name}.csv`)).datasets.flatMap((one) => one.rows);
    series = dailySeriesOf(inHomeCurrency([...rows('equity'), ...rows('fx')]), rows('curves'));
  });
  /** The quotes from `first` to `last`, as the monitor would have them on the last day. */
  const between = (first, last, all = series) =>
    all.map((one) => {
      const [from, to] = [
        one.days.findIndex((day) => day >= first),
        one.days.findLastIndex((day) => day <= last) + 1,
      ];
      return { ...one, days: one.days.slice(from, to), values: one.values.slice(from, to) };
    });

  test('no day since 2008 is suspect, wherever the screening begins', () => {
    expect(series.length).toBeGreaterThan(70);
    expect(screenQuotes(series, { from: '2008' }).doubted).toEqual([]);
    for (const month of monthRange('2008-01', '2023-06'))
      expect(named(between(`${month.slice(0, 4) - 1}-11`, `${month}-31`), { from: month })).toEqual(
        [],
      );
  });

  test('a slipped decimal point is always caught, and a yield 100 bp off nearly always', () => {
    const random = seedrandom('ticks');
    const pick = (list) => list[Math.floor(random() * list.length)];
    const caught = { price: [], yield: [] };
    for (let i = 0; i < studySize(4000, 400); i++) {
      const kind = i % 2 ? 'yield' : 'price';
      const own = pick(series.filter((one) => (one.kind === 'yield') === (kind === 'yield')));
      const day = pick(own.days.slice(30).filter((one) => one > '2008'));
      const market = series.filter(({ name }) => name === own.name || name === 'USD');
      const slipped = between(`${day.slice(0, 4) - 1}-11`, day, market);
      const { values } = slipped[market.indexOf(own)];
      values.push(
        kind === 'yield' ? values.pop() + pick([0.01, -0.01]) : values.pop() * pick([10, 0.1]),
      );
      caught[kind].push(
        named(slipped, { from: day.slice(0, 7) }).includes(
          [own.name, own.tenorYears, day].filter(Boolean).join(' '),
        ),
      );
    }
    const share = (list) => list.filter(Boolean).length / list.length;
    if (process.env.TAILWATCH_STUDIES)
      process.stdout.write(`Yields 100 bp off that are caught: ${share(caught.yield)}\n`);
    expect(share(caught.price)).toBe(1);
    expect(share(caught.yield)).toBeGreaterThan(0.97);
  });
});
