import { note, raised } from '../../vocabulary/notes';
import { isCodeOfAverages } from '../cells/market-codes';
import { filledColumns, textOf } from '../grid/sheet';
import { median } from '../quality/flag';
import type { Series } from '../tables/series';
import type { SheetReader } from '../tables/sheet-reader';

const AVERAGES =
  /(?<!(industrial|stock|nikkei)[ _-])(?<![a-z])(averages?|avg|monthly mean)(?![a-z])|(?<!工業|日經|日経)平均|月均/i;
const MONTH_ENDS = /month[-_ ]?end|end[-_ ]of[-_ ](month|period)|[月期][底末]/i;

/**
 * Averaging a random walk gives its changes a correlation of 0.25 with the last (Working, 1960).
 * Month-ends have none, give or take 1/√n. A table of periods, such as 2023M06, needs less proof.
 */
const STANDARD_ERRORS = { ofPeriods: 1.5, ofAny: 3.3 };
const LEAST_CORRELATION = 0.15;
const [FEWEST_MONTHS, MOST_MONTHS] = [36, 360];

/** Monthly series, each with a note if its file says that it holds averages, or its moves show it. */
export function withAveragesNoted(sheet: SheetReader, all: readonly Series[]): Series[] {
  const says = (text: string): boolean => AVERAGES.test(text) && !MONTH_ENDS.test(text);
  // A row of averages below the table has figures, and says nothing of the months.
  const words = sheet.rows.filter((row) => !row.cells.some((_, at) => sheet.holdsFigure(row, at)));
  const [titles, headers] = [true, false].map((lone) =>
    words.filter((row) => filledColumns(row).length <= 2 === lone),
  );
  const ofTable = [
    sheet.rules.fileName,
    sheet.sheet.name ?? '',
    ...titles.flatMap(({ cells }) => cells.map(textOf)),
  ];
  const seem = !ofTable.some((text) => MONTH_ENDS.test(text)) && seemAveraged(all);
  return all.map((series) => {
    const { row, column } = series.heading;
    const own = [row, ...headers].map(({ cells }) => textOf(cells[column]));
    const said = [...ofTable, ...own].some((text) => says(text) || isCodeOfAverages(text));
    const notes = raised(
      said && note('monthly_averages'),
      !said && seem && series.name.kind !== 'yield' && note('monthly_averages/seeming'),
    );
    return { ...series, notes: [...series.notes, ...notes] };
  });
}

/** Yields trend even at month-ends, so only prices can show it. */
function seemAveraged(all: readonly Series[]): boolean {
  const prices = all.filter(({ name, quotes }) => name.kind !== 'yield' && quotes.length > 0);
  const arePeriods = prices.some(({ quotes }) =>
    quotes[0].row.cells.some((cell) => /^\d{3,4}M\d\d$/.test(textOf(cell))),
  );
  const moves = prices
    .map(({ quotes }) => quotes.slice(-MOST_MONTHS).map(({ value }) => Math.log(value)))
    .map((logs) => logs.slice(1).map((log, t) => log - logs[t]))
    .filter((own) => own.length >= FEWEST_MONTHS);
  if (moves.length === 0) return false;
  const correlation = median(moves.map(rankCorrelationWithLast));
  // Series that move together count for less than as many independent ones.
  const months = median(moves.map(({ length }) => length)) * Math.min(2, Math.sqrt(moves.length));
  const errors = STANDARD_ERRORS[arePeriods ? 'ofPeriods' : 'ofAny'];
  return correlation > Math.max(LEAST_CORRELATION, errors / Math.sqrt(months));
}

/** By ranks, so that one crisis does not decide it. */
function rankCorrelationWithLast(moves: readonly number[]): number {
  const sorted = moves.toSorted((a, b) => a - b);
  const ranks = moves.map(
    (move) => (sorted.indexOf(move) + sorted.lastIndexOf(move) + 1 - moves.length) / 2,
  );
  const squares = ranks.reduce((sum, rank) => sum + rank * rank, 0);
  return squares === 0
    ? 0
    : ranks.slice(1).reduce((sum, rank, t) => sum + rank * ranks[t], 0) / squares;
}
