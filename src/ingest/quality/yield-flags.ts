import type { Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import { fillCurveGaps } from '../../engine/rates/curve-history';
import type { YieldRow } from '../dataset';
import { byMonth, type ClassFlag, inPercent, level, median, note, warning } from './flag';
import { stale } from './price-flags';

/** A monthly move beyond the largest in the major curves since 2005. */
const SUSPECT_MOVE = 0.025;
/** A tenfold change counts as a slipped decimal point once it is this large. */
const SLIPPED_MOVE = 0.005;
/** Curves that lie wholly below these, always or for a month, are likelier fractions than true. */
const FRACTIONS = { always: 0.002, inOneMonth: 0.0007 };

type Curves = readonly (readonly [Month, YieldRow[]])[];

/** Fractions, jumps and stale curves, and the gaps that the model fills within its window. */
export function yieldFlags(
  yields: readonly YieldRow[],
  month: Month,
  windowMonths: number,
): ClassFlag[] {
  return [...groupBy(yields, (row) => row.currency)].flatMap(([currency, rows]) => {
    const curves = [...groupBy(rows.toSorted(byMonth), (row) => row.month)];
    const fractions = monthsAsFractions(curves);
    const sound = curves.filter(([at]) => !fractions.includes(at));
    return [
      ...(fractions.length > 0 ? [fractionFlag(currency, fractions)] : []),
      ...jumps(currency, sound),
      ...staleCurves(currency, curves),
      ...gapFlags(currency, rows, month, windowMonths),
    ];
  });
}

function monthsAsFractions(curves: Curves): Month[] {
  const below = (most: number): Curves =>
    curves.filter(([, rows]) => rows.every(({ rate }) => Math.abs(rate) < most));
  const always = below(FRACTIONS.always).length === curves.length;
  const low = always ? curves : below(FRACTIONS.inOneMonth).filter(([, rows]) => rows.length > 2);
  return low.map(([month]) => month);
}

function fractionFlag(factor: string, months: readonly Month[]): ClassFlag {
  const [first, last] = [months[0], months[months.length - 1]];
  const [when, whenZh] =
    first === last
      ? [first, first]
      : [
          `${months.length} months from ${first} to ${last}`,
          `${first} 至 ${last} 間 ${months.length} 個月`,
        ];
  return warning(
    'yields_as_fractions',
    { factor, month: last },
    `${factor} yields are all close to zero in ${when}. They look like fractions: write 1.25 for 1.25%, not 0.0125.`,
    `${factor} 殖利率於 ${whenZh} 全部接近零，可能誤填為小數：1.25% 應填 1.25，而非 0.0125。`,
  );
}

/** At most one flag a month: the tenor that moved most. */
function jumps(factor: string, curves: Curves): ClassFlag[] {
  const accepted = new Map<number, number>();
  const doubted = new Map<number, number>();
  return curves.flatMap(([month, rows]) => {
    const moves = rows.map((row) => {
      // After a doubtful figure, either a return or a stay at the new level is no second fault.
      const befores = [
        accepted.get(row.tenor_years) ?? row.rate,
        doubted.get(row.tenor_years) ?? Infinity,
      ];
      const [before] = befores.sort((a, b) => Math.abs(a - row.rate) - Math.abs(b - row.rate));
      return { ...row, before, size: Math.abs(row.rate - before) };
    });
    const usual = median(moves.map(({ size }) => size));
    const suspects = moves.filter(({ rate, before, size }) => {
      const tenfold = Math.abs(Math.abs(Math.log10(rate / before)) - 1) < 0.15;
      return size > SUSPECT_MOVE || (tenfold && size > Math.max(SLIPPED_MOVE, 4 * usual));
    });
    // A tenor that returns after a gap is not compared with its level of long ago.
    for (const tenor of accepted.keys()) {
      if (!rows.some((row) => row.tenor_years === tenor)) accepted.delete(tenor);
    }
    doubted.clear();
    for (const move of moves)
      (suspects.includes(move) ? doubted : accepted).set(move.tenor_years, move.rate);
    return suspects
      .sort((a, b) => b.size - a.size)
      .slice(0, 1)
      .map(({ tenor_years: tenor, before, rate }) =>
        warning(
          'suspect_jump',
          { factor, month },
          `The ${factor} ${level(tenor)}-year yield jumps from ${inPercent(before)} to ${inPercent(rate)} in ${month}. Check the figure.`,
          `${factor} ${level(tenor)} 年期殖利率於 ${month} 由 ${inPercent(before)} 跳動至 ${inPercent(rate)}，請核對數字。`,
        ),
      );
  });
}

function staleCurves(currency: string, curves: Curves): ClassFlag[] {
  const shapes = curves.map(([, rows]) =>
    rows.map((row) => `${row.tenor_years} ${row.rate}`).join(),
  );
  const flags: ClassFlag[] = [];
  for (let first = 0, last = 0; first < curves.length; first = ++last) {
    while (shapes[last + 1] === shapes[first]) last++;
    if (last > first && curves[first][1].length > 2)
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
    note(
      'tenor_dropped',
      { factor },
      `The ${factor} ${level(tenorYears)}-year tenor is dropped: ${missingMonths} months, more than half, are missing.`,
      `${factor} ${level(tenorYears)} 年期缺漏 ${missingMonths} 個月，超過半數，已剔除。`,
    ),
  );
  if (interpolated.length === 0) return dropped;
  const tenors = [...groupBy(interpolated, (quote) => level(quote.tenor_years))].sort(
    ([a], [b]) => a - b,
  );
  const [first, last] = [interpolated[0].month, interpolated[interpolated.length - 1].month];
  // A gap in the run's own month moves today's curve, so it weighs more than an old one.
  const filled = (last === month ? warning : note)(
    'tenor_interpolated',
    { factor, month: last },
    `Missing ${factor} yields between ${first} and ${last} are interpolated: ${tenors.map(([tenor, gaps]) => `${gaps.length} of the ${tenor}-year`).join(', ')}.`,
    `${factor} 於 ${first} 至 ${last} 間缺漏的殖利率已以內插補齊：${tenors.map(([tenor, gaps]) => `${tenor} 年期 ${gaps.length} 筆`).join('、')}。`,
  );
  return [...dropped, filled];
}
