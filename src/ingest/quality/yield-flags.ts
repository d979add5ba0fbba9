import { addMonths, type Month } from '../../engine/calendar/month';
import { screenQuotes } from '../../engine/daily/screen-quotes';
import { groupBy } from '../../engine/numerics/group-by';
import { fillCurveGaps } from '../../engine/rates/curve-history';
import type { YieldRow } from '../dataset';
import { note } from '../flags';
import { byPeriod, type ClassFlag, type Dated, flag, median, periodOf } from './flag';
import { stale, STALE_DAYS, stillFlags } from './price-flags';
import { follows } from './suspect-moves';

/** A monthly move beyond the largest in the major curves since 2005. */
const SUSPECT_MOVE = 0.025;
/** A tenfold change counts as a slipped decimal point once it is this large. */
const SLIPPED_MOVE = 0.005;
/**
 * Yields this low were probably typed as fractions (0.012 for 1.2%): a whole history below
 * `always`, or one date's curve below `inOneMonth`.
 */
const FRACTIONS = { always: 0.002, inOneMonth: 0.0007 };

type Yield = YieldRow & Dated;
/** The quotes of each day or month, oldest first. */
type Curves = readonly (readonly Yield[])[];

/**
 * Flags yields typed as fractions, jumps and stale curves, and the monthly gaps that the model
 * fills. Daily yields are checked only within the last `windowMonths`.
 */
export function yieldFlags(
  yields: readonly Yield[],
  month: Month,
  windowMonths: number,
): ClassFlag[] {
  const first = addMonths(month, 1 - windowMonths);
  const recent = yields.filter((row) => row.day === undefined || row.month >= first);
  return [...groupBy(recent, (row) => row.currency)].flatMap(([currency, rows]) => {
    const daily = rows[0].day !== undefined;
    const curves = [...groupBy(rows, periodOf).values()].sort(([a], [b]) => byPeriod(a, b));
    const fractions = curvesAsFractions(curves);
    const sound = curves.filter((curve) => !fractions.has(curve));
    const months = [...new Set([...fractions].map(([row]) => row.month))];
    return [
      ...(months.length > 0 ? [fractionFlag(currency, months)] : []),
      ...(daily ? dailyJumps(currency, sound.flat()) : jumps(currency, sound)),
      ...staleCurves(currency, curves, daily ? STALE_DAYS : 2),
      ...(daily
        ? stillFlags('yield', currency, longestMoves(sound))
        : gapFlags(currency, rows, month, windowMonths)),
    ];
  });
}

function curvesAsFractions(curves: Curves): Set<Curves[number]> {
  const below = (most: number): Curves =>
    curves.filter((rows) => rows.every(({ rate }) => Math.abs(rate) < most));
  const always = below(FRACTIONS.always).length === curves.length;
  return new Set(always ? curves : below(FRACTIONS.inOneMonth).filter((rows) => rows.length > 2));
}

function fractionFlag(factor: string, months: readonly Month[]): ClassFlag {
  return flag({ factor, month: months.at(-1) }, note('yields_as_fractions', factor, months));
}

/** The moves of the longest tenor. A short one may rightly sit still at the policy rate. */
function longestMoves(curves: Curves): number[] {
  const rates = curves.map(
    (rows) => rows.reduce((a, b) => (b.tenor_years > a.tenor_years ? b : a)).rate,
  );
  return rates.slice(1).map((rate, t) => rate - rates[t]);
}

/** The quotes that the monitor would set aside, with at most one flag a day: the tenor that moved most. */
function dailyJumps(factor: string, rows: readonly Yield[]): ClassFlag[] {
  const series = [...groupBy(rows, (row) => row.tenor_years)].map(([tenorYears, own]) => ({
    kind: 'yield' as const,
    name: factor,
    tenorYears,
    days: own.map(({ day }) => day!),
    values: own.map(({ rate }) => rate),
  }));
  const suspects = screenQuotes(series, { from: '' }).doubted.flatMap((one) => one.suspects);
  return [...groupBy(suspects, ({ day }) => day)].map(([day, own]) => {
    const [{ tenorYears, soundValue: from, value: to }] = own.sort(
      (a, b) => Math.abs(b.value - b.soundValue) - Math.abs(a.value - a.soundValue),
    );
    const month = day.slice(0, 7) as Month;
    return flag(
      { factor, month },
      note('suspect_jump/yield', { factor, month, day, tenorYears: tenorYears!, from, to }),
    );
  });
}

/** At most one flag a curve: the tenor that moved most. */
function jumps(factor: string, curves: Curves): ClassFlag[] {
  let accepted = new Map<number, number>();
  let doubted = new Map<number, number>();
  return curves.flatMap((rows, t) => {
    const { month } = rows[0];
    // A tenor that returns after a gap is not compared with its level of long ago.
    if (t > 0 && !follows(curves[t - 1][0], rows[0]))
      [accepted, doubted] = [new Map<number, number>(), new Map<number, number>()];
    const moves = rows.map(({ tenor_years: tenorYears, rate: to }) => {
      // After a flagged value, measure from it or from the last good one, whichever is nearer, so
      // that one error raises one flag.
      const [sound, doubtful] = [
        accepted.get(tenorYears) ?? to,
        doubted.get(tenorYears) ?? Infinity,
      ];
      const from = Math.abs(doubtful - to) < Math.abs(sound - to) ? doubtful : sound;
      return { tenorYears, sound, from, to, size: Math.abs(to - from) };
    });
    const suspects = moves.filter(({ from, to, size }) => {
      if (size <= SLIPPED_MOVE) return false;
      if (size > SUSPECT_MOVE) return true;
      const tenfold = Math.abs(Math.abs(Math.log10(to / from)) - 1) < 0.15;
      return tenfold && size > 4 * median(moves.map((move) => move.size));
    });
    accepted = new Map(
      moves.map((move) => [move.tenorYears, suspects.includes(move) ? move.sound : move.to]),
    );
    doubted = new Map(suspects.map(({ tenorYears, to }) => [tenorYears, to]));
    return suspects
      .sort((a, b) => b.size - a.size)
      .slice(0, 1)
      .map((move) =>
        flag({ factor, month }, note('suspect_jump/yield', { factor, month, ...move })),
      );
  });
}

function staleCurves(currency: string, curves: Curves, shortest: number): ClassFlag[] {
  const isSame = (a: Curves[number], b: Curves[number] = []): boolean =>
    a.length === b.length &&
    a.every((row, i) => row.rate === b[i].rate && row.tenor_years === b[i].tenor_years);
  const flags: ClassFlag[] = [];
  for (let first = 0, last = 0; first < curves.length; first = ++last) {
    while (isSame(curves[first], curves[last + 1])) last++;
    if (last - first + 1 >= shortest && curves[first].length > 2)
      flags.push(stale(currency, curves[first][0], curves[last][0]));
  }
  return flags;
}

function gapFlags(
  factor: string,
  rows: readonly YieldRow[],
  month: Month,
  windowMonths: number,
): ClassFlag[] {
  const { interpolated, droppedTenors } = fillCurveGaps(rows, month, windowMonths);
  const dropped = droppedTenors.map(({ tenorYears, missingMonths }) =>
    flag({ factor }, note('tenor_dropped', factor, tenorYears, missingMonths)),
  );
  if (interpolated.length === 0) return dropped;
  const byTenor = [...groupBy(interpolated, (quote) => quote.tenor_years)]
    .map(([tenor, gaps]) => [tenor, gaps.length] as const)
    .sort(([a], [b]) => a - b);
  const [first, last] = [interpolated[0].month, interpolated[interpolated.length - 1].month];
  // A gap in the run's own month moves today's curve, so it weighs more than an old one.
  const form = last === month ? 'tenor_interpolated/this_month' : 'tenor_interpolated';
  return [
    ...dropped,
    flag({ factor, month: last }, note(form, { currency: factor, first, last, byTenor })),
  ];
}
