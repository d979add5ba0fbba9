import { groupBy } from '../../engine/numerics/group-by';
import { holdsDate, readDay } from '../cells/calendar';
import { datesIn } from '../cells/dates-in-text';
import { legible, plain, Unreadable } from '../cells/label';
import { pairOrYieldOf, seriesName } from '../cells/series-name';
import { dailyPrices, equityPrices } from '../dataset-kinds';
import { filledColumns, type Row, textCell, textOf } from '../grid/sheet';
import type { History } from '../kinds/input-kind';
import { holdsDays } from './date-columns';
import { readPeriods } from './periods';
import { groupRows } from './quote-list';
import { type Periods, readSeries, type Series } from './series';
import type { Place, SheetReader } from './sheet-reader';
import { isAside, refuseCutOff } from './table-edges';

/**
 * The layout of one publisher's download. Each figure is described by a text: its row's cells under
 * `keys`, its column's heading, and its column's cells in the `stacked` rows, with spaces between.
 * So a figure may be `TX 202307 一般 結算價`, and `series` says which series that is.
 */
export interface Publisher {
  readonly name: string;
  /** What is read of a table with `keys`, for the note that says so. */
  readonly reads?: string;
  /** The heading of the column of dates. */
  readonly dates: RegExp;
  /** A download of one day has no such column, and its date is in the file's name. */
  readonly datedByName?: boolean;
  /** The dates run across the file, which `upright` turns. */
  readonly turned?: boolean;
  /** Other headings that the table must have. */
  readonly headings?: readonly RegExp[];
  /** A margin that the file must have. */
  readonly margin?: RegExp;
  /** The headings of the columns that tell one date's rows apart. */
  readonly keys?: readonly RegExp[];
  /** The labels of other rows of the header, such as that of the units. */
  readonly stacked?: readonly RegExp[];
  /**
   * A figure's text, and its series as `sources` would name it. Of two entries that give one series
   * the first counts. Two columns that one entry gives the same series are averaged.
   */
  readonly series: readonly (readonly [RegExp, string])[];
  readonly zeroIsNoQuote?: boolean;
}

const textAt = (row: Row, column: number): string => plain(textOf(row.cells[column]));

/** Reads a publisher's table; `undefined` if the sheet is not one, or has none of its series. */
export function readPublished(sheet: SheetReader, publisher: Publisher): History | undefined {
  const { dates, headings = [], keys = [], stacked = [], margin } = publisher;
  if (margin && !sheet.sheet.margins?.some(({ where }) => margin.test(where))) return undefined;
  const columnOf = (row: Row, heading: RegExp): number =>
    row.cells.findIndex((cell) => cell?.type === 'text' && heading.test(plain(cell.text)));
  const wanted = publisher.datedByName ? headings : [dates, ...headings];
  const header = sheet.topRows.find((row) => wanted.every((one) => columnOf(row, one) >= 0));
  if (header === undefined) return undefined;

  const dateAt = columnOf(header, dates);
  const keyColumns = keys.map((key) => columnOf(header, key)).filter((column) => column >= 0);
  const columns = filledColumns(header).filter((at) => at !== dateAt && !keyColumns.includes(at));
  const headerRows = [
    header,
    ...stacked.flatMap(
      (label) => sheet.topRows.find((row) => label.test(textAt(row, dateAt))) ?? [],
    ),
  ];
  const body = sheet
    .rowsBelow(header)
    .filter(
      (row) =>
        !isAside(row, header) &&
        (holdsDate(row.cells[dateAt]) || columns.some((at) => sheet.holdsFigure(row, at))) &&
        !headerRows.includes(row),
    );

  const groups = groupRows(body, keyColumns).map((rows) => {
    const key = keyColumns.map((at) => textAt(rows[0], at));
    const named = columns.flatMap((column) => {
      const text = [...key, ...headerRows.map((row) => textAt(row, column))]
        .filter(Boolean)
        .join(' ');
      const rank = publisher.series.findIndex(([pattern]) => pattern.test(text));
      const own = rank < 0 ? undefined : text.replace(...publisher.series[rank]).toUpperCase();
      const heading = keys.length > 0 ? own : textAt(header, column);
      const name = (heading && sheet.rules.seriesOfHeading(heading)) ?? own;
      return name && (!name.includes('/') || pairOrYieldOf(name)) ? [{ name, rank, column }] : [];
    });
    return { rows, key, named };
  });
  if (groups.every(({ named }) => named.length === 0)) return undefined;

  const periods =
    dateAt < 0
      ? dayInName(sheet, header, publisher)
      : readPeriods(sheet, body, dateAt, holdsDays(sheet, dateAt, header));
  if (periods === undefined) return { daily: true, takenFor: dailyPrices, series: [] };
  refuseCutOff(sheet, header, body);
  // The other rows of a stacked header describe its columns: titles, sources and dates of publication.
  for (const row of stacked.length > 0 ? sheet.rowsAbove(body[0] ?? header) : [])
    if (row.cells.length > columns.length) sheet.pass([row], [dateAt, ...columns]);
  const unquoted = new Set<string>();
  const series = groups.flatMap(({ rows, key, named }) =>
    [...groupBy(named, ({ name }) => name)].flatMap(([name, rivals]) => {
      const best = Math.min(...rivals.map(({ rank }) => rank));
      const own = rivals.filter(({ rank }) => rank === best).map(({ column }) => column);
      for (const row of headerRows) sheet.useHeadings(row, [dateAt, ...own]);
      const isQuoted = (row: Row): boolean =>
        own.every((at) => !/^0+(\.0*)?$/.test(textAt(row, at)));
      const quoted = publisher.zeroIsNoQuote ? rows.filter(isQuoted) : rows;
      if (quoted.length === 0) unquoted.add(key.join(' '));
      const heading =
        keyColumns.length > 0
          ? { row: rows[0], column: keyColumns[0] }
          : { row: header, column: own[0] };
      return meanOf(sheet, name, heading, own, quoted, periods);
    }),
  );
  if (publisher.reads) {
    sheet.useHeadings(header, filledColumns(header));
    sheet.use(body, keyColumns);
    sheet.pass(body, columns);
    const lacking =
      unquoted.size > 0 ? ` There is none for ${legible([...unquoted].join(', '), 200)}.` : '';
    sheet.note(
      null,
      `Of this download from ${publisher.name}, only ${publisher.reads} is read.${lacking}`,
    );
  }
  return { daily: periods.daily, takenFor: periods.daily ? dailyPrices : equityPrices, series };
}

function meanOf(
  sheet: SheetReader,
  name: string,
  heading: Place,
  columns: readonly number[],
  rows: readonly Row[],
  periods: Periods,
): Series {
  const identity = {
    ...(pairOrYieldOf(name) ?? { kind: 'price', factor: seriesName(name) }),
    settled: true,
  } as const;
  const [first, ...others] = columns.map((column) =>
    readSeries(sheet, identity, {
      heading,
      label: legible(name),
      column,
      rows,
      periods,
      units: [],
    }),
  );
  if (others.length === 0) return first;
  const values = others.map(
    ({ quotes }) => new Map(quotes.map(({ period, value }) => [period, value])),
  );
  const quotes = first.quotes.flatMap((quote) => {
    const total = values.reduce(
      (sum, other) => sum + (other.get(quote.period) ?? NaN),
      quote.value,
    );
    return Number.isNaN(total)
      ? []
      : { ...quote, value: Number((total / columns.length).toPrecision(15)) };
  });
  return { ...first, quotes };
}

function dayInName(sheet: SheetReader, header: Row, { name }: Publisher): Periods | undefined {
  const [written = ''] =
    /(?<!\d)((19|20)\d\d-?\d\d-?\d\d(?=(\d{4})?(?!\d))|1\d{6}(?!\d))/.exec(sheet.rules.fileName) ??
    [];
  const titled = sheet
    .rowsAbove(header)
    .flatMap(({ cells }) => cells.flatMap((cell) => datesIn(textOf(cell))))
    .filter(({ day, role }) => day && role !== 'printed');
  const day = titled.length === 1 ? titled[0].day! : readDay(textCell(written));
  if (day instanceof Unreadable) {
    return sheet.problem(
      { row: header, column: 0 },
      `This is one day's download from ${name}, but it does not say which day. Put the day in the file's name, as in prices_20230630.csv.`,
    );
  }
  if (titled.length !== 1)
    sheet.note(null, `The table has no dates, so its day is taken from the file's name: ${day}.`);
  return { column: 0, daily: true, whole: true, of: () => day };
}
