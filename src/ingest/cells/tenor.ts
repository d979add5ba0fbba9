import type { Cell } from '../grid/sheet';
import { plain, Unreadable } from './label';
import { type DecimalMark, readFigure } from './number';

const LONGEST_YEARS = 100;

/** Years to maturity, from `0.25`, `3M`, `10Y`, `3個月` or `10年期`. */
export function readTenor(cell: Cell | undefined, mark: DecimalMark): number | Unreadable {
  const written = cell?.type === 'text' ? plain(cell.text) : '';
  const [, count, months] =
    /^([\d.,]+) ?(?:(m|mo|mos|months?|個?月期?)|y|yrs?|years?|年期?)$/i.exec(written) ?? [];
  const figure = readFigure(count === undefined ? cell : { type: 'text', text: count }, mark);
  if (figure !== undefined && !(figure instanceof Unreadable) && !figure.percent) {
    const years = months === undefined ? figure.value : figure.value / 12;
    if (years > 0 && years <= LONGEST_YEARS) return years;
  }
  return new Unreadable(`is not a tenor of up to ${LONGEST_YEARS} years, such as 0.25 or 3M`);
}
