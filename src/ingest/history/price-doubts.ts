import { Unreadable } from '../cells/label';
import { readFigure } from '../cells/number';
import { note } from '../flags';
import type { Quote, Series } from '../tables/series';
import type { SheetReader } from '../tables/sheet-reader';
import type { WrittenSeries } from '../tables/written-series';

/** As a log move. A stock dividend of 5% passes it, and most cash dividends do not. */
const LEAST_STEP = 0.045;

/**
 * Warns of each day on which a close jumps for a split or a dividend, as a column beside it shows.
 * The close is not adjusted: that would only move the jump to where the file meets an older one.
 */
export function withSplitsNoted(
  sheet: SheetReader,
  series: Series,
  adjustments: NonNullable<WrittenSeries['adjustments']>,
): Series {
  const { quotes } = series;
  const figure = ({ row }: Quote, column: number): number => {
    const read = readFigure(row.cells[column], sheet.decimalMark);
    return read instanceof Unreadable ? 0 : (read?.value ?? 0);
  };
  const jumps =
    adjustments.length === 0
      ? []
      : quotes.filter((quote, t) => {
          const move = t === 0 ? 0 : Math.log(quote.value / quotes[t - 1].value);
          return (
            Math.abs(move) > LEAST_STEP / 2 &&
            adjustments.some(({ column, field }) => {
              const [before, now] = [figure(quotes[t - 1], column), figure(quote, column)];
              if (field === 'split')
                return Math.abs(move) > LEAST_STEP && now !== 0 && now !== before;
              return before > 0 && now > 0 && Math.abs(move - Math.log(now / before)) > LEAST_STEP;
            })
          );
        });
  if (jumps.length === 0) return series;
  const days = jumps.map((quote) => `${quote.period} (${sheet.locationOf(quote)})`);
  return { ...series, notes: [...series.notes, note('unadjusted_price', days)] };
}

/**
 * Refuses four neighbouring "series" that are one series' open, high, low and close, in whatever
 * language: one is always the highest, one is always the lowest, and the two lie close together.
 */
export function refuseSessions(sheet: SheetReader, all: readonly Series[]): void {
  const prices = all.filter(({ name }) => name.kind === 'price' && !name.settled);
  // A table of one series has few other columns.
  for (let first = 0; prices.length <= 10 && first + 4 <= prices.length; first++) {
    const four = prices.slice(first, first + 4);
    const { length } = four[0].quotes;
    if (length < 5 || four.some(({ quotes }) => quotes.length !== length)) continue;
    const days = four[0].quotes.map((_, t) => four.map(({ quotes }) => quotes[t].value));
    const always = (extreme: (...values: number[]) => number): number =>
      four.findIndex((_, i) => days.every((day) => day[i] === extreme(...day)));
    const [high, low] = [always(Math.max), always(Math.min)];
    // Every publisher puts the high and the low side by side, after the open or the close.
    if (high < 1 || low < 1 || Math.abs(high - low) !== 1) continue;
    const narrow = days.filter((day) => day[high] < 1.05 * day[low]).length;
    if (narrow < 0.6 * length) continue;
    return sheet.refuse(
      four[0].heading,
      "and the next three columns look like one series' open, high, low and close",
      'Say which is which: head them Open, High, Low and Close.',
    );
  }
}
