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
 * Monthly averages of a random walk have changes with an autocorrelation of 0.25 (Working, 1960).
 * Month-end values have none, with a standard error of 1/√n. These are the standard errors needed
 * to flag a table; fewer where months are written like 2023M06, as in statistical tables of
 * averages.
 */
const STANDARD_ERRORS = { ofPeriods: 1.5, ofAny: 3.3 };
const LEAST_CORRELATION = 0.15;
const [FEWEST_MONTHS, MOST_MONTHS] = [36, 360];

/**
 * Adds a note to each monthly series that holds averages and not month-end values, going by the
 * file's words or by autocorrelation.
 */
export function withAveragesNoted(sheet: SheetReader, all: readonly Series[]): Series[] {
  const says = (text: string): boolean => AVERAGES.test(text) && !MONTH_ENDS.test(text);
  // Search only rows without figures: a summary row labelled `Average` says nothing about the
  // monthly values.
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

/**
 * Whether the prices' changes are autocorrelated as averages' are. Yields are left out: they trend
 * even at month-ends.
 */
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

/** Lag-one autocorrelation of the ranks, so that one crisis does not decide it. */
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
