import { holdsDate } from '../cells/calendar';
import { namesSum } from '../cells/label';
import { type Row, textOf } from '../grid/sheet';
import { bankColumn, isHeadingOf } from '../tables/plain-table';
import { addressOf, SheetReader } from '../tables/sheet-reader';
import type { LooseRow } from './leftovers';
import { isPaperwork } from './topics';
import { shownAt, UnreadList, within, withoutDates } from './unread-list';

/** Whether a row is labelled as a total or an average. */
export const isSummary = ({ cells }: Row): boolean =>
  cells.some((cell) => cell?.type === 'text' && cell.text.length < 40 && namesSum(cell.text));

/**
 * Lists each block of figures outside the table, with the row of headings above it, and returns the
 * rows that it quoted. Totals, dates, notes' numbers and telephone numbers are not such figures.
 */
export function accountForFigures(
  sheet: SheetReader,
  rows: readonly LooseRow[],
  list: UnreadList,
): Set<LooseRow> {
  const hasFigures = ({ row, columns }: LooseRow): boolean => {
    const figures = columns.filter((at) => sheet.holdsFigure(row, at));
    if (figures.length === 0 || isSummary(row)) return false;
    return figures.some((at) => {
      const [text, label] = [
        textOf(row.cells[at]),
        textOf(row.cells.slice(0, at).findLast(Boolean)),
      ];
      const numbersNote =
        label === '' && /^\(?\d\d?[.)]?$/.test(text) && figures.length === 1 && columns.length > 1;
      const isDate =
        figures.length <= 2 &&
        (row.cells[at]?.type === 'date' ||
          /^20[123]\d$/.test(text) ||
          (holdsDate(row.cells[at]) && !/^[345]\d{4}$|^\d{4}$/.test(text)));
      const isOfPaper = figures.length === 1 && isPaperwork(textOf(row.cells[columns[0]]));
      return !(
        numbersNote ||
        isDate ||
        isOfPaper ||
        isPaperwork(label) ||
        isHeadingOf('bank', bankColumn, label)
      );
    });
  };
  const blocks: LooseRow[][] = [];
  rows.forEach((loose, i) => {
    if (!hasFigures(loose)) return;
    const [above, block] = [i > 0 ? rows[i - 1] : undefined, blocks.at(-1)];
    const isAdjacent =
      above !== undefined && above.next === loose.next && loose.row.number - above.row.number <= 2;
    if (isAdjacent && block?.at(-1) === above) block.push(loose);
    else blocks.push(isAdjacent && above.columns.length > 1 ? [above, loose] : [loose]);
  });
  for (const block of blocks) {
    const [top, bottom] = [block[0], block[block.length - 1]];
    const [from, to] = [
      addressOf({ row: top.row, column: top.columns[0] }),
      addressOf({ row: bottom.row, column: bottom.columns[bottom.columns.length - 1] }),
    ];
    const lines = block
      .slice(0, 3)
      .map(({ row, columns }) => columns.map((column) => shownAt({ row, column })).join(', '));
    const words = top.columns
      .filter((at) => !sheet.holdsFigure(top.row, at))
      .map((at) => withoutDates(textOf(top.row.cells[at])));
    list.add(
      within(sheet, from === to ? from : `${from}:${to}`),
      lines.join(' / ') + (block.length > 3 ? ' / …' : ''),
      'figures',
      `${words.join(', ')} from column ${top.columns[0]}`,
    );
  }
  return new Set(blocks.flat());
}
