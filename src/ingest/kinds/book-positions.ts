import { lastDayOf, type Month, yearOf } from '../../engine/calendar/month';
import { HOME_CURRENCY } from '../../engine/codes';
import { isTotalLabel } from '../cells/label';
import { seriesName } from '../cells/series-name';
import type { Measure } from '../cells/unit';
import type { BookPositionRow } from '../dataset';
import { bookPositions } from '../dataset-kinds';
import { textOf } from '../grid/sheet';
import { readOneBank, readPlainTable, type TableRecord } from '../tables/plain-table';
import { isSideHeading, SideColumn } from '../tables/side-column';
import {
  instrumentNames,
  issuerNames,
  type PositionColumn,
  positionColumns,
  positionTemplate,
  termsOf,
} from './book-position-columns';
import { questionFloating, questionSideInName, refuseSecondBucket } from './book-position-doubts';
import type { Entry, InputKind } from './input-kind';

/** The longest maturity assumed when a year is written with two digits. */
const LONGEST_YEARS = 60;

type Line = TableRecord<PositionColumn>;
type Instrument = BookPositionRow['instrument'];

/** One row for each position of each bank's trading book. */
export const bookPositionTable: InputKind<BookPositionRow> = {
  dataset: bookPositions,
  read(sheet) {
    const lines = readPlainTable(sheet, {
      columns: positionColumns,
      identifiedBy: ['position', 'instrument'],
      inThousands: true,
      closed: true,
      alsoReads: isSideHeading,
    });
    if (!lines?.length) return lines && [];
    const { header, body } = lines[0].table;
    const sides = new SideColumn(sheet, header, body);
    const buckets = new Map<string, BookPositionRow>();
    const seen = new Map<string, number>();
    return lines.flatMap((line): Entry<BookPositionRow>[] => {
      const row = readPosition(line, sides);
      if (row === undefined) return [];
      const key = [row.bank, row.month, row.position];
      const first = seen.get(JSON.stringify(key));
      if (first !== undefined) {
        line.refuse(
          'position',
          `is also the name of row ${first}`,
          'Give each position of a bank its own name.',
        );
        return [];
      }
      seen.set(JSON.stringify(key), row.file_row);
      refuseSecondBucket(line, row, buckets);
      questionFloating(line, row);
      questionSideInName(line, row);
      return [{ key, place: line.place('position'), row }];
    });
  },
  template: positionTemplate,
};

function readPosition(line: Line, sides: SideColumn): BookPositionRow | undefined {
  const { sheet } = line;
  const problemsBefore = sheet.problemCount;
  const [month, bank, position] = [line.month('month'), readOneBank(line), line.text('position')];
  const [instrument, currency] = [
    line.choice('instrument', instrumentNames),
    line.currency('currency'),
  ];
  if (!month || !bank || !position || !instrument || !currency) return undefined;
  if (isTotalLabel(position)) return line.refuse('position', 'is a total', 'List positions only.');
  refuseMisplacedTerms(line, instrument);

  const read = <Value>(
    name: PositionColumn,
    reader: (name: PositionColumn) => Value | undefined,
  ): Value | null => (line.has(name) ? (reader(name) ?? null) : null);
  const name = (column: PositionColumn): string | null => {
    const text = gives(line, instrument, column) ? line.text(column) : undefined;
    return text === undefined ? null : seriesName(text);
  };
  const figure = (column: PositionColumn): number | undefined => {
    const pricedIn =
      instrument === 'fx' && column === 'underlying_price' ? HOME_CURRENCY : currency;
    return line.number(column, measureOf(column, instrument, currency), pricedIn);
  };
  const number = (
    column: PositionColumn,
    allowed: (value: number) => boolean,
    reason: string,
  ): number | null =>
    read(column, () => {
      const value = column.endsWith('_percent') ? line.percent(column) : figure(column);
      return value === undefined || allowed(value) ? value : line.refuse(column, reason);
    });
  const positive = (column: PositionColumn): number | null =>
    number(column, (value) => value > 0, 'is not above zero');
  const face = (column: PositionColumn): number | null =>
    number(
      column,
      (value) => value >= 0,
      'is a negative balance, but the column gives it its sign',
    );
  const rate = (column: PositionColumn): number | null =>
    number(column, (value) => value > -0.1 && value < 1, 'is not a rate between -10% and 100%');

  const sign = sides.signOf(line.row, [line.place('amount').column, line.place('quantity').column]);
  const size = (column: PositionColumn): number | undefined => {
    const value = figure(column);
    return value && sign * value;
  };
  const row: BookPositionRow = {
    month,
    bank,
    position,
    file_sheet: sheet.sheet.name,
    file_row: line.place('position').row.number,
    instrument,
    currency,
    underlying: name('underlying'),
    amount: read('amount', size),
    quantity: read('quantity', size),
    resale: face('resale'),
    repurchase: face('repurchase'),
    maturity: read('maturity', () => readMaturity(line, 'maturity', month)),
    coupon: number(
      'coupon_percent',
      (value) => value >= 0 && value <= 0.5,
      'is not a coupon from 0% to 50%',
    ),
    coupons_per_year: number(
      'coupons_per_year',
      (value) => [1, 2, 4, 12].includes(value),
      'is not 1, 2, 4 or 12',
    ),
    issuer: read('issuer', (column) => line.choice(column, issuerNames)),
    price: positive('price'),
    strike: positive('strike'),
    volatility: number(
      'volatility_percent',
      (value) => value > 0 && value <= 5,
      'is not a volatility above 0% and up to 500%',
    ),
    rate: rate('rate_percent'),
    dividend_yield: rate('dividend_percent'),
    underlying_price: positive('underlying_price'),
    proxy: name('proxy'),
    market_index: name('index'),
    repo_end: read('repo_end', () => readMaturity(line, 'repo_end', month)),
    equity_bucket: number(
      'equity_bucket',
      (value) => Number.isInteger(value) && value >= 1 && value <= 13,
      'is not an equity bucket from 1 to 13',
    ),
  };
  if (row.repo_end !== null && !line.has('resale') && !line.has('repurchase')) {
    line.refuse('repo_end', 'dates no repo', 'Enter resale or repurchase, or clear it.');
  }
  if (row.repo_end !== null && row.maturity !== null && row.repo_end > row.maturity) {
    line.refuse(
      'repo_end',
      `is after the paper matures on ${row.maturity}`,
      'Correct one of the two.',
    );
  }
  if (instrument === 'fx' && currency === HOME_CURRENCY) {
    line.refuse('currency', 'is the home currency', 'Name the foreign currency held.');
  }
  if (row.underlying === currency) {
    line.refuse(
      'currency',
      'is also the underlying',
      'Name the currency in which it is priced, such as TWD.',
    );
  }
  return sheet.problemCount > problemsBefore ? undefined : row;
}

function measureOf(column: PositionColumn, instrument: Instrument, currency: string): Measure {
  if (column === 'quantity') {
    const listed = (instrument === 'share' || instrument === 'fund') && currency === HOME_CURRENCY;
    return listed ? 'listed shares' : 'quantity';
  }
  if (column === 'strike' || column === 'underlying_price') return 'price';
  if (column === 'price') return 'price for 100';
  return column === 'coupons_per_year' || column === 'equity_bucket' ? 'count' : 'amount';
}

/** `NA` is a ticker where an underlying is required. Elsewhere it is how R writes an empty cell. */
function gives(line: Line, instrument: Instrument, column: PositionColumn): boolean {
  const mustName = column === 'underlying' && termsOf[instrument].required.includes(column);
  return mustName ? line.hasName(column) : line.has(column);
}

function readMaturity(line: Line, name: 'maturity' | 'repo_end', month: Month): string | undefined {
  const day = line.day(name);
  if (day === undefined || day > lastDayOf(month)) return day;
  // 15-May-53 is read as 1953, but as a maturity it means 2053.
  const { row, column } = line.place(name);
  const ahead = Number(day.slice(0, 4)) + 100;
  const twoDigits = /([a-z].*|^\d\d?\/\d\d?)[-/ ]\d\d$/i.test(textOf(row.cells[column]));
  if (twoDigits && ahead <= yearOf(month) + LONGEST_YEARS) return `${ahead}${day.slice(4)}`;
  return line.refuse(
    name,
    `is not after ${lastDayOf(month)}, so the ${name === 'maturity' ? 'position has matured' : 'repo has ended'}`,
    'Remove the row, or correct the date.',
  );
}

/** Refuses missing terms, and terms that the instrument does not have, such as a strike on a bond. */
function refuseMisplacedTerms(line: Line, instrument: Instrument): void {
  const { required, sizes, optional } = termsOf[instrument];
  for (const column of required) {
    if (!gives(line, instrument, column))
      line.refuse(column, 'gives no value', `Enter it for every ${instrument}.`);
  }
  const allowed = new Set([...required, ...sizes, ...optional]);
  for (const column of Object.keys(positionColumns) as PositionColumn[]) {
    if (positionColumns[column].optional && !allowed.has(column) && line.has(column)) {
      line.refuse(
        column,
        `does not apply to the instrument ${instrument}`,
        'Clear it, or correct the instrument.',
      );
    }
  }
  const given = sizes.filter((column) => line.has(column));
  if (given.length === 0) line.refuse('amount', 'gives no size', `Enter ${sizes.join(' or ')}.`);
  if (given.includes('amount') && given.includes('quantity')) {
    line.refuse('quantity', 'stands beside an amount', 'Keep one of the two.');
  }
}
