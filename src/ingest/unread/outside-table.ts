import { holdsDate } from '../cells/calendar';
import { datesInCell } from '../cells/dates-in-text';
import { isRemark, labelKey, labelOf, plain } from '../cells/label';
import { concerns } from '../cells/unit';
import { STATE } from '../grid/cell-states';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import type { Place, SheetReader } from '../tables/sheet-reader';
import { isUnitLabel } from '../tables/stated-units';
import { contextOf } from './inside-table';
import type { Leftovers, LooseRow } from './leftovers';
import { accountForText, type Subject } from './loose-text';
import { accountForFigures, isSummary } from './stray-figures';
import { isPaperwork, type Passage, topicOf } from './topics';
import { statesOtherScale } from './unit-words';
import { shownAt, type UnreadList } from './unread-list';

/** Accounts for the titles, notes and figures around a table, or for a whole sheet that has none. */
export function accountOutside(
  sheet: SheetReader,
  leftovers: Leftovers,
  subject: Subject,
  list: UnreadList,
): void {
  const { first, headingRows } = leftovers;
  const unread = leftovers.outside
    .map((loose) => ({
      ...loose,
      columns: loose.columns.filter((at) => sheet.states.of(loose.row, at) === STATE.unread),
    }))
    .filter(({ columns }) => columns.length > 0);
  const isHeadingAgain = (row: Row, column: number): boolean =>
    headingRows.some(
      (other) => other !== row && textOf(other.cells[column]) === textOf(row.cells[column]),
    );
  const repeatsHeader = ({ row, columns }: LooseRow): boolean =>
    first !== undefined &&
    row.number > first.number &&
    columns.length > 1 &&
    columns.every((at) => isHeadingAgain(row, at));
  const headedAgain = new Map(
    unread
      .filter((loose) => loose.next && repeatsHeader(loose))
      .map(({ next, row }) => [next, row]),
  );
  const quoted = accountForFigures(sheet, unread, list);

  const seen = new Set<string>();
  for (const loose of unread.filter((one) => !quoted.has(one) && !repeatsHeader(one))) {
    const { row, next } = loose;
    const isCaption = row.number < (headedAgain.get(next)?.number ?? 0);
    if (next && next !== first && subject.bases[0].ofAmounts && isOtherHeader(sheet, loose)) {
      const headings = loose.columns.map((at) => textOf(row.cells[at])).join(', ');
      list.add(sheet.locationOf({ row, column: loose.columns[0] }), headings, 'scope');
      continue;
    }
    for (const column of loose.columns) {
      const place = { row, column };
      const dates = datesInCell(row, column, sheet.dateOrder);
      if (sheet.holdsFigure(row, column) && (dates.length === 0 || isSummary(row))) continue;
      const label = textOf(row.cells.slice(0, column).findLast(Boolean));
      // A cell such as `Unit` or `Prepared by` says what the next one is.
      const isLabelled =
        label.length <= 20 && (/[:：]$/.test(label) || isUnitLabel(label) || isPaperwork(label));
      // A comma with no quotation marks around it cuts `in 000,000s` into two cells.
      const rest =
        /^\d{3}(?!\d)/.test(textOf(row.cells[column + 1])) && /\D\d{1,3}$/.test(shownAt(place))
          ? `,${textOf(row.cells[column + 1])}`
          : '';
      const own = shownAt(place) + rest;
      const text =
        isLabelled && (isUnitLabel(label) || !statesOtherScale(plain(own)))
          ? `${label.replace(/[:：]$/, '')}: ${own}`
          : own;
      if (seen.has(text)) continue;
      seen.add(text);
      const isInside = next !== undefined && next !== first;
      const passage: Passage = {
        text,
        role: next ? 'title' : 'note',
        dates,
        applied: sheet.titleUnits.some(
          ({ unit, ...at }) =>
            at.row === row &&
            at.column === column &&
            subject.isOwn &&
            subject.bases[0].measures.some((measure) => concerns(unit!, measure)),
        ),
        sign: isInside ? contextOf(sheet, next, subject.bases[0]).sign : 0,
      };
      if (isCaption && subject.bases[0].ofAmounts)
        accountForCaption(sheet, place, passage, next!, subject, list);
      else if (
        next === first &&
        first &&
        standsApart(sheet, place, leftovers) &&
        subject.bases[0].ofAmounts
      )
        list.add(sheet.locationOf(place), text, 'scope');
      else accountForText(sheet, place, passage, subject, list, next !== undefined && !isInside);
    }
  }
}

/** A caption and the header again begin another table. Its rows were read, which is right only if it is more of the same. */
function accountForCaption(
  sheet: SheetReader,
  place: Place,
  passage: Passage,
  next: Row,
  subject: Subject,
  list: UnreadList,
): void {
  const { text } = passage;
  const topic = topicOf(passage, subject.bases[0]);
  if (topic === 'side' || topic === 'scope')
    return sheet.refuse(
      place,
      'begins a second table, of other figures than the first',
      'Keep one table a sheet.',
    );
  const key = labelKey(text);
  const namesItsRows = next.cells.some(
    (cell) =>
      labelOf(cell).length > 1 &&
      key.length <= labelOf(cell).length + 6 &&
      key.includes(labelOf(cell)),
  );
  const isPageBreak =
    isPaperwork(text) ||
    isRemark(text) ||
    /\bcont(inued|'d|\.)|續/i.test(text) ||
    passage.dates.length > 0;
  if (topic || namesItsRows || isPageBreak)
    accountForText(sheet, place, passage, subject, list, true);
  else list.add(sheet.locationOf(place), text, 'scope');
}

/** Whether a title stands over columns of figures that an empty column parts from others with a title of their own. */
function standsApart(
  sheet: SheetReader,
  { row, column }: Place,
  { first, headingRows }: Leftovers,
): boolean {
  const isRead = (at: number): boolean =>
    sheet.holdsFigure(first!, at) &&
    !holdsDate(first!.cells[at]) &&
    sheet.states.of(first!, at) === STATE.used;
  const text = textOf(row.cells[column]);
  const left = filledColumns(row).filter((at) => at < column);
  return (
    left.length > 0 &&
    left.every((at) => textOf(row.cells[at]) !== text) &&
    sheet.rowsBelow(row)[0] === headingRows[0] &&
    isRead(column) &&
    isRead(column - 2) &&
    !first!.cells[column - 1] &&
    !headingRows[0].cells[column - 1] &&
    !isPaperwork(text) &&
    !isRemark(text) &&
    !/\d/.test(text)
  );
}

/** Whether a row in the middle of a table has words over the figures below it, as a header has. */
function isOtherHeader(sheet: SheetReader, { row, columns, next }: LooseRow): boolean {
  const label = textOf(row.cells[columns[0]]);
  return (
    columns.length > 1 &&
    row.number === next!.number - 1 &&
    !isPaperwork(label) &&
    !isRemark(label) &&
    !isSummary(row) &&
    columns.some((at) => sheet.holdsFigure(next!, at) && !sheet.holdsFigure(row, at))
  );
}
