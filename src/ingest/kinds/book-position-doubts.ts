import { addMonths, lastDayOf } from '../../engine/calendar/month';
import { isRemark, plain } from '../cells/label';
import type { BookPositionRow } from '../dataset';
import { STATE } from '../grid/cell-states';
import { filledColumns, textOf } from '../grid/sheet';
import type { TableRecord } from '../tables/table-record';
import type { PositionColumn } from './book-position-columns';

type Line = TableRecord<PositionColumn>;

const FLOATING =
  /\b(float(ing|ers?)?|FRNs?|variable|adjustable|\w*ibor|SOFR|SONIA|ESTR|TONA)\b|浮[動动息]|機動|変動|指標利率/i;
const FIXED = /^(fixed([- ]rate)?|固定(利率)?)$/i;

/**
 * A floating-rate note has rate risk only up to its next reset, so it must not be valued as a fixed
 * bond that matures years later. A column that says so refuses it; its name or a remark holds the run.
 */
export function questionFloating(
  line: Line,
  { coupon, instrument, maturity, month }: BookPositionRow,
): void {
  if (coupon === null && instrument !== 'bill') return;
  const { sheet, row, table } = line;
  const isLong = maturity !== null && maturity > lastDayOf(addMonths(month, 12));
  for (const column of filledColumns(row)) {
    const [text, heading] = [row, table.header].map(({ cells }) => plain(textOf(cells[column])));
    if (FIXED.test(text)) sheet.pass([row], [column]);
    const says =
      FLOATING.test(text) || (FLOATING.test(heading) && /^(y|yes|true|是|v)$/i.test(text));
    if (!says || !isLong) continue;
    if (sheet.states.of(row, column) === STATE.unread && !isRemark(heading)) {
      return sheet.refuse(
        { row, column },
        'marks a floating rate, but a coupon is taken to be fixed until maturity',
        'Enter the day of the next reset as its maturity.',
      );
    }
    sheet.doubts.push({ place: { row, column }, topic: 'floating' });
  }
}

/** Refuses a bank's second FRTB bucket for one underlying. `first` collects the rows that gave one. */
export function refuseSecondBucket(
  line: Line,
  row: BookPositionRow,
  first: Map<string, BookPositionRow>,
): void {
  if (row.equity_bucket === null) return;
  const key = JSON.stringify([row.month, row.bank, row.underlying]);
  const earlier = first.get(key) ?? row;
  first.set(key, earlier);
  if (earlier.equity_bucket === row.equity_bucket) return;
  const reason = `differs from row ${earlier.file_row}, which puts ${row.underlying} in equity bucket ${earlier.equity_bucket}`;
  line.refuse('equity_bucket', reason, 'Give it one bucket.');
}

/** Holds the run if a position's name ends in a word for short, and its size is positive. */
export function questionSideInName(
  line: Line,
  { position, amount, quantity }: BookPositionRow,
): void {
  if (
    (amount ?? quantity ?? 0) > 0 &&
    /\b(short|sell|sold|written)$|(賣出|放空|空[單頭](部位)?)$/i.test(position)
  )
    line.sheet.doubts.push({ place: line.place('position'), topic: 'side' });
}
