// Made-up daily markets. Between month-ends they wander, and at each they meet the monthly tables.
import { seededRandom } from '../../dist/src/engine/numerics/random.js';
import { curves, equityTable, fxTable, indices, quotes, yieldTable } from './market-history.mjs';

const days = [];
for (let at = Date.UTC(2020, 5, 30); at <= Date.UTC(2023, 5, 30); at += 86_400_000) {
  if (new Date(at).getUTCDay() % 6 !== 0) days.push(new Date(at).toISOString().slice(0, 10));
}
const JULY = [3, 4, 5, 6, 7].map((day) => `2023-07-0${day}`);
const monthOf = (day) => Number(day.slice(0, 4) + day.slice(5, 7));
const ends = [...days.keys()].filter((t) => days[t].slice(0, 7) !== days[t + 1]?.slice(0, 7));

/** Daily shocks of about unit variance, with spells of calm and the odd large day. */
function shocks(name) {
  const random = seededRandom(name);
  let logScale = 0;
  return days.map(() => {
    logScale = 0.97 * logScale + 0.06 * random.normal();
    return 0.85 * Math.exp(logScale) * random.normal() * (random.uniform() < 0.04 ? 2.5 : 1);
  });
}

function following(leader, loading, name) {
  return shocks(name).map((own, t) => loading * leader[t] + Math.sqrt(1 - loading ** 2) * own);
}

/** The running sum of the moves, shifted to end at zero. */
function walk(moves, size) {
  let sum = 0;
  return moves.map((move) => (sum += size * move)).map((value) => value - sum);
}

/** A walk of this monthly volatility, bent to pass through `levelIn(month)` at every month-end. */
function bridge(moves, volatility, levelIn) {
  const path = walk(moves, volatility / Math.sqrt(21));
  const gaps = ends.map((end) => levelIn(monthOf(days[end])) - path[end]);
  return path.map((value, t) => {
    const next = ends.findIndex((end) => end >= t);
    const share = next && (ends[next] - t) / (ends[next] - ends[next - 1]);
    return value + gaps[next] + (share && share * (gaps[next - 1] - gaps[next]));
  });
}

function holidays(market) {
  const random = seededRandom(`${market} holidays`);
  return days.map((_, t) => random.uniform() < 0.03 && !ends.includes(t));
}

const closed = { home: holidays('TW'), abroad: holidays('US') };
const world = shocks('world');
const cell = (table, column) => (month) => table.find(([first]) => first === month)[column];

/** Heading, last price, daily volatility, and loading on Taiwan's index. */
const shares = [
  ['CHIPS', 576, 0.017, 0.8],
  ['STEEL', 29.4, 0.014, 0.55],
  ['INSURER', 43.2, 0.012, 0.65],
  ['GROWTH FUND', 61.8, 0.011, 0.85],
];

export function dailyPrices() {
  const tabled = [
    [indices, equityTable()],
    [quotes, fxTable()],
  ].flatMap(([series, table]) =>
    series.map(([heading, , volatility, loading], i) => [
      heading.replace('equity_', ''),
      bridge(following(world, loading, heading), volatility, (month) =>
        Math.log(cell(table, i + 1)(month)),
      ),
      /TW|NTD/.test(heading) ? closed.home : closed.abroad,
    ]),
  );
  const taiwan = tabled[0][1].map((log, t, logs) => (log - (logs[t - 1] ?? log)) / 0.01);
  const columns = [
    ...tabled,
    ...shares.map(([name, last, volatility, loading]) => [
      name,
      walk(following(taiwan, loading, name), volatility).map((log) => log + Math.log(last)),
      closed.home,
    ]),
  ];
  const price = (logs, t) => Number(Math.exp(logs[t]).toPrecision(6));
  return [
    ['date', ...columns.map(([name]) => name)],
    ...days.map((day, t) => [
      day,
      ...columns.map(([, logs, shut]) => (shut[t] ? '' : price(logs, t))),
    ]),
  ];
}

/** The books' curves have three years, and the others what a backtest needs. TWD's lacks the long end. */
const BOOK_TENORS = { TWD: [0.25, 2, 5, 10], USD: [0.25, 2, 5, 10, 30] };

export function dailyYields() {
  const [table, rates] = [yieldTable(), shocks('rates')];
  const rows = curves.flatMap(([currency, , , volatility]) => {
    const level = following(rates, 0.6, `${currency} level`);
    const since = currency in BOOK_TENORS ? days[0] : '2022-01-31';
    const shut = currency === 'TWD' ? closed.home : closed.abroad;
    return (BOOK_TENORS[currency] ?? [0.25, 2, 10, 30]).flatMap((tenor) => {
      const column = table[2].indexOf(tenor, table[1].indexOf(currency));
      const moves = following(level, tenor < 1 ? 0.8 : 0.96, `${currency} ${tenor}`);
      return bridge(moves, volatility, cell(table, column)).flatMap((rate, t) =>
        shut[t] || days[t] < since ? [] : [[days[t], currency, tenor, rate.toFixed(3)]],
      );
    });
  });
  return [['date', 'currency', 'tenor_years', 'yield_percent'], ...rows];
}

/** A week of July for the monitor, in which Taiwan's shares fall and the NT$ rises. */
export function julyPrices() {
  const [headings, ...rows] = dailyPrices();
  const tabled = indices.length + quotes.length;
  const drifts = { TW: -0.022, 'NTD/USD': -0.006 };
  const columns = headings.slice(1, 1 + tabled).map((name, i) => {
    const [random, size] = [
      seededRandom(`${name} July`),
      [...indices, ...quotes][i][2] / Math.sqrt(21),
    ];
    let price = rows.at(-1)[i + 1];
    return JULY.map(() =>
      Number((price *= Math.exp((drifts[name] ?? 0) + size * random.normal())).toPrecision(6)),
    );
  });
  return [
    headings.slice(0, 1 + tabled),
    ...JULY.map((day, t) => [day, ...columns.map((prices) => prices[t])]),
  ];
}

export function julyYields() {
  const [headings, ...rows] = dailyYields();
  const last = rows.filter(([day]) => day === days.at(-1));
  const shifts = curves.map(([currency, , , volatility]) => {
    const random = seededRandom(`${currency} July`);
    let shift = 0;
    return [currency, JULY.map(() => (shift += (volatility / Math.sqrt(21)) * random.normal()))];
  });
  const shiftOf = Object.fromEntries(shifts);
  return [
    headings,
    ...JULY.flatMap((day, t) =>
      last.map(([, currency, tenor, rate]) => [
        day,
        currency,
        tenor,
        (Number(rate) + shiftOf[currency][t]).toFixed(3),
      ]),
    ),
  ];
}
