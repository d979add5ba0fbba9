import type { Cell } from '../grid/sheet';
import { plain, Unreadable } from './label';
import { type DecimalMark, readFigure } from './number';
import { type Unit, unitOf } from './unit';

const LONGEST_YEARS = 100;
const IN_A_YEAR = { days: 365, weeks: 365 / 7, months: 12, years: 1 };

export type TenorUnit = keyof typeof IN_A_YEAR;

const notATenor = new Unreadable(
  `is not a tenor of up to ${LONGEST_YEARS} years, such as 0.25 or 3M`,
);

export function tenorUnitOf(unit: Unit | undefined): TenorUnit | undefined {
  const { kind = '', scale } = unit ?? {};
  return kind in IN_A_YEAR && scale === undefined ? (kind as TenorUnit) : undefined;
}

/**
 * Years to maturity, from `0.25`, `1W`, `3M`, `10Y`, `1Y6M`, `O/N`, `90天` or `10年期`. `bare` is
 * the unit of a number that states none.
 */
export function readTenor(
  cell: Cell | undefined,
  mark: DecimalMark,
  bare: TenorUnit = 'years',
): number | Unreadable {
  const written = cell?.type === 'text' ? plain(cell.text) : '';
  if (/^(o\/n|overnight|隔夜)$/i.test(written) || written === 'ON') return 1 / IN_A_YEAR.days;
  const [, whole, months] = /^(\d\d?)Y(\d\d?)M$/i.exec(written) ?? [];
  if (whole !== undefined) return Number(whole) + Number(months) / 12;
  const [, count, suffix] = /^([\d.,]+)[ -]?\(?(\p{L}{1,6})\)?$/u.exec(written) ?? [];
  const stated =
    (suffix as string | undefined) ?? (cell?.type === 'number' ? cell.unit : undefined);
  const unit = stated === undefined ? bare : tenorUnitOf(unitOf(stated));
  const figure = readFigure(count === undefined ? cell : { type: 'text', text: count }, mark);
  if (!unit || !figure || figure instanceof Unreadable || figure.percent) return notATenor;
  const years = figure.value / IN_A_YEAR[unit];
  return years > 0 && years <= LONGEST_YEARS ? years : notATenor;
}

/**
 * Guesses the unit of tenors that are plain numbers under a heading with no unit: 2, 5, 10 are
 * years, but 3, 6, 12 may be months and give `undefined`. The heading 天期 means days, but is also
 * used for years.
 */
export function likelyTenorUnit(
  counts: readonly number[],
  headedAsDays: boolean,
): TenorUnit | undefined {
  const has = (...wanted: number[]): boolean => wanted.every((count) => counts.includes(count));
  const long = counts.some((count) => count > 50);
  if (counts.length === 0 || !counts.every(Number.isInteger) || has(5) || has(2, 10))
    return 'years';
  if (headedAsDays) return long ? 'days' : undefined;
  return long || has(6, 12) || has(3, 6, 9) ? undefined : 'years';
}
