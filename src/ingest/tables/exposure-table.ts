import type { Month } from '../../engine/calendar/month';
import { ALL, HOME_CURRENCY } from '../../engine/codes';
import { isBankCode } from '../cells/bank';
import { holdsDate } from '../cells/calendar';
import { currencyOf } from '../cells/factor';
import { isRemark, isSummaryLabel, isTotalLabel, remarksIn, withoutRemarks } from '../cells/label';
import { isDash, isMissing } from '../cells/number';
import { unitOf } from '../cells/unit';
import type { ExposureRow } from '../dataset';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import type { Entry } from '../kinds/input-kind';
import { columnUnits, unitColumnsOf, unitsOfRow } from './column-units';
import { findMonthColumn } from './monthly-table';
import { bankColumn, currencyColumn, isHeadingOf } from './plain-table';
import { fullestHeader, type PriceHeadings } from './price-table';
import type { Place, SheetReader } from './sheet-reader';
import { SideColumn } from './side-column';
import type { StatedUnit } from './stated-units';
import {
  isAside,
  isFootnote,
  refuseCutOff,
  refuseSecondHeader,
  refuseUnreadColumns,
} from './table-edges';
import { titleMonth } from './title-month';

interface Layout {
  readonly header: Row;
  readonly bankAt: number;
  readonly monthAt: number | undefined;
  readonly factors: ReadonlyMap<number, string>;
}

/** The amounts of a table with a row a bank and a column a factor; `undefined` if there is none. */
export function readExposureTable(
  sheet: SheetReader,
  headings: PriceHeadings<string>,
  isOtherKind: (heading: string) => boolean,
): Entry<ExposureRow>[] | undefined {
  const layout = findLayout(sheet, headings, isOtherKind);
  if (layout === undefined) return undefined;
  const { header, bankAt, monthAt, factors } = layout;
  const body = bankRows(sheet, layout);
  const read = new Set([bankAt, monthAt ?? bankAt, ...factors.keys()]);
  refuseUnreadColumns(sheet, header, body, read, (column) =>
    sheet.refuse({ row: header, column }, ...headings.unknown),
  );
  refuseCutOff(sheet, header, body);
  // Over an empty column, a currency that is repeated or in brackets may be meant for the whole table.
  const isRemarkOnTable = (column: number): boolean =>
    body.every(({ cells }) => !cells[column]) &&
    (withoutRemarks(textOf(header.cells[column])) === '' ||
      [...factors].some(([at, factor]) => at !== column && factor === factors.get(column)));
  sheet.useHeadings(
    header,
    [...read].filter((column) => !isRemarkOnTable(column)),
  );
  doubtStrangers(sheet, layout, body);
  refuseSecondTable(sheet, layout);
  refuseSecondHeader(sheet, header, body, (text) => headings.recognises(text) || isOtherKind(text));
  const months = monthsOfRows(sheet, layout, body);
  const unitColumns = unitColumnsOf(header);
  const currencyColumns = filledColumns(header).filter((at) =>
    isHeadingOf('currency', currencyColumn, textOf(header.cells[at])),
  );
  const sides = new SideColumn(sheet, header, body);
  const units = new Map(
    [...factors.keys()].map((column) => [
      column,
      columnUnits(sheet, { row: header, column }, body[0], headings.recognises),
    ]),
  );

  return body.flatMap((row, i) => {
    const month = months[i];
    const bank = sheet.bank({ row, column: bankAt });
    if (bank === undefined) return [];
    if ([...factors.keys()].every((column) => row.cells[column] === undefined)) {
      const remedy = 'Enter 0 where the bank has no exposure, or remove the row.';
      return sheet.refuse({ row, column: bankAt }, 'has an empty exposure row', remedy) ?? [];
    }
    sheet.pass(
      [row],
      currencyColumns.filter((at) => currencyOf(textOf(row.cells[at]))),
    );
    const sign = sides.signOf(row, [...factors.keys()]);
    const ofRow = [
      ...unitsInLabel(row, bankAt),
      ...unitsOfRow(row, unitColumns),
      ...unitsOfRow(row, currencyColumns).filter(({ unit }) => unit?.currency !== HOME_CURRENCY),
    ];
    return [...factors].flatMap(([column, factor]) => {
      const what = `${bank === ALL ? 'sum' : bank}, ${factor}`;
      const place = { row, column, what, units: [...(units.get(column) ?? []), ...ofRow] };
      if (bank === ALL && row.cells[column] === undefined) {
        if (body.some((other) => Number(textOf(other.cells[column])) !== 0)) {
          sheet.refuse(place, "leaves out the system's total", 'Enter it.');
        }
      }
      const amount = row.cells[column] && readAmount(sheet, place);
      if (month === undefined || amount === undefined) return [];
      return [
        {
          key: [month, bank, factor],
          place,
          row: { month, bank, factor, amount: sign * amount + 0 },
        },
      ];
    });
  });
}

/** Among banks' codes, a row with another kind of name and with cells missing may be of some other table. */
function doubtStrangers(
  sheet: SheetReader,
  { bankAt, factors }: Layout,
  body: readonly Row[],
): void {
  const nameOf = ({ cells }: Row): string => textOf(cells[bankAt]);
  const lastCoded = body.findLastIndex((row) => isBankCode(nameOf(row)));
  const gaps = ({ cells }: Row): number => [...factors.keys()].filter((at) => !cells[at]).length;
  for (const row of lastCoded < 0 ? [] : body.slice(lastCoded + 1)) {
    if (gaps(row) > gaps(body[lastCoded]) && !isTotalLabel(nameOf(row)))
      sheet.doubts.push({ place: { row, column: bankAt }, topic: 'bank' });
  }
}

/** A second column of banks, with factors after it, begins another table: their limits, perhaps. */
function refuseSecondTable(sheet: SheetReader, { header, bankAt, factors }: Layout): void {
  const columns = [...factors.keys()];
  const below = sheet.rowsBelow(header).slice(0, 40);
  for (let column = columns[0] + 1; column < columns[columns.length - 1]; column++) {
    const row = [header, ...below].find(({ cells }, i) =>
      i === 0
        ? isHeadingOf('bank', bankColumn, textOf(cells[column]))
        : isBankCode(textOf(cells[column])),
    );
    if (row && column !== bankAt && !factors.has(column) && !isRemark(textOf(header.cells[column])))
      return sheet.refuse(
        { row, column },
        'begins a second table beside the first',
        'Keep one table a sheet.',
      );
  }
}

/** Brackets after a bank's name are part of it, unless they hold a unit of amounts. */
export function unitsInLabel(row: Row, column: number): StatedUnit[] {
  return remarksIn(textOf(row.cells[column]))
    .map((remark) => ({ unit: unitOf(remark), row, column }))
    .filter(({ unit }) => unit?.scale ?? unit?.currency);
}

/** Reads an amount. An empty cell or a dash is zero, as in accounts, but `N/A` is refused. */
export function readAmount(sheet: SheetReader, place: Place): number | undefined {
  const cell = place.row.cells[place.column];
  if (cell === undefined || isDash(cell)) return 0;
  if (!isMissing(cell)) return sheet.number(place, 'amount');
  return sheet.refuse(place, 'marks the amount as missing', 'Enter it, or 0 if there is none.');
}

function findLayout(
  sheet: SheetReader,
  headings: PriceHeadings<string>,
  isOtherKind: (heading: string) => boolean,
): Layout | undefined {
  const header = fullestHeader(sheet, headings.recognises);
  if (header === undefined) return undefined;
  const columnsWith = (test: (heading: string) => boolean): number[] =>
    filledColumns(header).filter((column) => test(textOf(header.cells[column])));
  const recognised = columnsWith(headings.recognises);
  if (recognised.length <= columnsWith(isOtherKind).length) return undefined;
  const bankAt = findBankColumn(sheet, header, recognised);
  if (bankAt === undefined) return undefined;
  const monthAt = findMonthColumn(sheet, header, new Set([bankAt, ...recognised]));
  const below = sheet.rowsBelow(header);
  // One currency and no figures is more likely a cover sheet than a table.
  if (recognised.length === 1 && !below.some((row) => sheet.holdsFigure(row, recognised[0])))
    return undefined;
  const rival = fullestHeader(sheet, isOtherKind);
  if (
    rival &&
    recognised.length > 1 &&
    recognised.every((at) => isOtherKind(textOf(rival.cells[at])))
  ) {
    const distinct = new Set(recognised.map((at) => textOf(rival.cells[at]))).size;
    if (distinct > 1)
      sheet.problem(
        { row: rival, column: recognised[0] },
        'The columns are headed with both currencies and markets, so these may be FX or equity exposures. Keep one row.',
      );
  }
  const factors = new Map<number, string>();
  for (const column of filledColumns(header)) {
    const factor = headings.nameOf(textOf(header.cells[column]));
    if (factor === undefined || column === bankAt || column === monthAt) continue;
    if (recognised.includes(column) || below.some((row) => sheet.holdsFigure(row, column))) {
      factors.set(column, factor);
    }
  }
  return { header, bankAt, monthAt, factors };
}

/** The column headed as the bank, in or next to the header row, or else one of bank codes. */
function findBankColumn(
  sheet: SheetReader,
  header: Row,
  taken: readonly number[],
): number | undefined {
  const below = sheet.rowsBelow(header).slice(0, 40);
  const holdsCodes = (column: number): boolean => {
    const texts = below.map((row) => textOf(row.cells[column])).filter(Boolean);
    return texts.filter((text) => isBankCode(text) || isTotalLabel(text)).length > texts.length / 2;
  };
  for (const row of [header, ...below.slice(0, 2), ...sheet.rowsAbove(header).slice(-1)]) {
    const headed = filledColumns(row).filter((at) =>
      isHeadingOf('bank', bankColumn, textOf(row.cells[at])),
    );
    if (headed.length > 0) return headed.find(holdsCodes) ?? headed[0];
  }
  return [...new Set(below.flatMap(filledColumns))].find(
    (column) => !taken.includes(column) && holdsCodes(column),
  );
}

function bankRows(sheet: SheetReader, { header, bankAt, monthAt, factors }: Layout): Row[] {
  const columns = [...factors.keys()];
  const below = sheet.rowsBelow(header);
  const isDated = (row: Row): boolean => monthAt !== undefined && holdsDate(row.cells[monthAt]);
  return below.filter((row) => {
    const bank = textOf(row.cells[bankAt]);
    if (isSummaryLabel(bank)) return false;
    if (isBankCode(bank) || isTotalLabel(bank) || (isDated(row) && bank !== '')) return true;
    const amounts = columns.filter((at) => sheet.holdsFigure(row, at)).length;
    if (amounts > 1) return true;
    if (isFootnote(sheet, row, columns)) return false;
    const dashes = bank !== '' && columns.some((at) => row.cells[at] && isMissing(row.cells[at]));
    return (amounts > 0 || dashes) && !isAside(row, header) && !isRemark(bank);
  });
}

/**
 * Each row's month. A blank takes the month above it, as in merged cells. With no column of months,
 * the title gives it.
 */
function monthsOfRows(
  sheet: SheetReader,
  { header, bankAt, monthAt }: Layout,
  body: readonly Row[],
): (Month | undefined)[] {
  if (monthAt !== undefined) {
    const dated = body.filter((row) => row.cells[monthAt] !== undefined);
    const read = new Map(dated.map((row) => [row, sheet.month({ row, column: monthAt })]));
    const distinct = new Set(read.values());
    let above = distinct.size === 1 ? [...distinct][0] : undefined;
    return body.map((row) => {
      if (read.has(row)) return (above = read.get(row));
      return above ?? sheet.month({ row, column: monthAt });
    });
  }
  const titled = titleMonth(sheet, header, body);
  if (titled === undefined && body.length > 0) {
    sheet.problem(
      { row: header, column: bankAt },
      'The exposure table does not say which month it is for. Add a column "month" with a value such as 202306.',
    );
  }
  return body.map(() => titled);
}
