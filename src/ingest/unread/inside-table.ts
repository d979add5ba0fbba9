import { holdsDate } from '../cells/calendar';
import { datesIn } from '../cells/dates-in-text';
import { currencyOf } from '../cells/factor';
import { isRemark, isTotalLabel, legible, plain, remarksIn } from '../cells/label';
import { unitOf } from '../cells/unit';
import { STATE } from '../grid/cell-states';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import type { SheetReader } from '../tables/sheet-reader';
import { isShortSide, signAt } from '../tables/side-column';
import { isUnitLabel } from '../tables/stated-units';
import { isRowNumbering } from '../tables/table-edges';
import type { Basis } from './basis';
import type { Leftovers } from './leftovers';
import { isPaperwork, mayMatter, type Passage, topicOf } from './topics';
import { shownAt, type UnreadList, withoutDates } from './unread-list';

/** Headings of columns that say nothing of the figures: remarks, names and who filled the row in. */
const HARMLESS_COLUMN =
  /\b(remarks?|notes?|comments?|memo|description|explanation|names?|isin|cusip)\b|^(no\.?|#|id|line|row)$|[備附]註|备注|備考|註[記解]|說明|摘要|意見|[名簡全]稱|序號|項次/i;
const VALUES_QUOTED = 5;

/** Accounts for the unread cells in a table's own rows, a column at a time. */
export function accountInside(
  sheet: SheetReader,
  { inside, headingRows, first, last }: Leftovers,
  basis: Basis,
  list: UnreadList,
): void {
  for (const [column, rows] of inside) {
    // A heading may stand in the row next to those that were read, as in a header of two rows.
    const near = sheet.topRows.filter(
      ({ number }) => number < first!.number && number > headingRows[0].number,
    );
    const headingRow = [
      ...headingRows.filter((row) => !isUnitLabel(textOf(row.cells.find(Boolean)))),
      ...near,
    ].find((row) => row.cells[column]);
    const heading = textOf(headingRow?.cells[column]);
    const isKnown = headingRow && sheet.states.of(headingRow, column) >= STATE.used;
    const isHarmless =
      HARMLESS_COLUMN.test(plain(heading)) ||
      isRemark(heading) ||
      isTotalLabel(heading) ||
      isPaperwork(heading) ||
      isRowNumbering(rows, column);

    const isListed = !isHarmless && (heading === '' || isKnown);
    // The dates in an unknown column, or in one of reviewers, are its own.
    const isDated = heading === '' || (isHarmless && !isPaperwork(heading));
    const passages = new Map<string, Passage | undefined>();
    const asked = new Set<string>();
    for (const row of rows) {
      const place = { row, column };
      if (sheet.holdsFigure(row, column) && row.cells[column]?.type !== 'date') {
        // Figures in a column with a heading are judged by that heading.
        if (isListed)
          list.add(sheet.locationOf(place), shownAt(place), 'figures', `column ${column}`);
        continue;
      }
      const text = shownAt(place);
      if (!passages.has(text)) {
        const passage = {
          text,
          role: 'remark',
          dates: isDated ? datesIn(text, heading) : [],
        } as const;
        const matters = mayMatter(passage, basis);
        passages.set(text, matters ? passage : undefined);
        if (!matters && isListed) list.add(sheet.locationOf(place), text);
      }
      const passage = passages.get(text);
      if (
        passage &&
        !asked.has(text) &&
        list.question(sheet.locationOf(place), { ...passage, ...contextOf(sheet, row, basis) }, [
          basis,
        ])
      )
        asked.add(text);
    }
    // Words in every row, with figures on both sides of them, may begin another table.
    const isFigure = (at: number): boolean =>
      sheet.holdsFigure(first!, at) &&
      !holdsDate(first!.cells[at]) &&
      sheet.states.of(first!, at) === STATE.used;
    const figures = filledColumns(first!).filter(isFigure);
    if (
      basis.ofAmounts &&
      !headingRow &&
      rows[0] === first &&
      rows.at(-1) === last &&
      figures[0] < column &&
      column < figures[figures.length - 1] &&
      !first.cells[column - 1]
    )
      list.add(sheet.locationOf({ row: first, column }), shownAt({ row: first, column }), 'column');
    if (headingRow && !isKnown && !isHarmless) {
      const values = new Set(
        rows.slice(0, 1000).map((row) => legible(shownAt({ row, column }), 30)),
      );
      const some =
        [...values].slice(0, VALUES_QUOTED).join(', ') + (values.size > VALUES_QUOTED ? ', …' : '');
      list.add(
        sheet.locationOf({ row: headingRow, column }),
        `${heading}: ${some}`,
        basis.ofAmounts ? 'column' : undefined,
        withoutDates(heading),
      );
      // The heading of a column of amounts has been asked about. That of market data may still state a unit.
      if (basis.ofAmounts || sheet.holdsFigure(rows[0], column)) sheet.pass([headingRow], [column]);
    }
  }
  for (const { place, topic, text } of sheet.doubts)
    list.add(sheet.locationOf(place), text ?? shownAt(place), topic);
}

/** The sign that a row's figures share, and the currency that it names. */
export function contextOf(
  sheet: SheetReader,
  row: Row,
  basis: Basis,
): Pick<Passage, 'sign' | 'currency'> {
  if (!basis.ofAmounts) return {};
  const used = filledColumns(row).filter((at) => sheet.states.of(row, at) === STATE.used);
  const signs = used.filter((at) => !holdsDate(row.cells[at])).map((at) => signAt(sheet, row, at));
  const isShort = used.some((at) => isShortSide(row.cells[at]));
  // A position has one size. Its other figures, such as a strike, are positive whatever its side.
  const sign =
    isShort || (signs.includes(-1) && (basis.inOwnCurrency || !signs.includes(1))) ? -1 : 1;
  const currency = basis.inOwnCurrency
    ? used.map((at) => textOf(row.cells[at])).find((text) => text.length <= 4 && currencyOf(text))
    : undefined;
  return { sign: basis.isLadder ? 0 : sign, currency: currency && currencyOf(currency) };
}

/**
 * A name or a heading is read as a whole, but its brackets may say more: `SB4 (millions)`,
 * `Index hedge (short)`.
 */
export function accountForBrackets(
  sheet: SheetReader,
  { headingRows }: Leftovers,
  basis: Basis,
  list: UnreadList,
): void {
  if (!basis.ofAmounts) return;
  for (const row of sheet.rows) {
    row.cells.forEach((cell, column) => {
      if (
        cell?.type !== 'text' ||
        !/[(（[【]/.test(cell.text) ||
        sheet.states.of(row, column) < STATE.used
      )
        return;
      const isHeading = headingRows.includes(row);
      const isOfSide = isHeading && basis.isLadder;
      // The reader has seen to the units and currencies in a heading's brackets.
      for (const text of remarksIn(cell.text).filter(
        (one) => /\p{L}/u.test(one) && !isOfSide && !(isHeading && unitOf(one)),
      )) {
        const passage = { text, role: 'remark', dates: [] } as const;
        const topic =
          mayMatter(passage, basis) &&
          topicOf({ ...passage, ...contextOf(sheet, row, basis) }, basis);
        if (topic) list.add(sheet.locationOf({ row, column }), cell.text, topic);
      }
    });
  }
}
