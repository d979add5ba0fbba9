import type { Month } from '../../engine/calendar/month';
import { isBankCode, readBank } from '../cells/bank';
import { holdsDate } from '../cells/calendar';
import { isRemark, isTotalLabel } from '../cells/label';
import { filledColumns, type Row, textCell, textOf } from '../grid/sheet';
import { bankColumn, isHeadingOf, monthColumn } from './plain-table';
import type { Place, SheetReader } from './sheet-reader';
import { titleMonth } from './title-month';

const textAt = ({ row, column }: Place): string => textOf(row.cells[column]);
const isCode = (text: string): boolean => isBankCode(text) || isTotalLabel(text);
const isDate = ({ row, column }: Place): boolean => holdsDate(row.cells[column]);

/** The month and the bank in the title above a ladder's row of currencies. */
export function readLadderTitle(
  sheet: SheetReader,
  currencies: Row,
  body: readonly Row[],
): { month?: Month; bank?: string } {
  const rows = sheet.rowsAbove(currencies);
  const places = rows
    .filter((row) => !/^(製表|列印|print)/i.test(textOf(row.cells[filledColumns(row)[0]])))
    .flatMap((row) => filledColumns(row).map((column) => ({ row, column })));
  const bankAt = findBank(places);
  const titleRow = bankAt?.row ?? rows.at(-1) ?? currencies;
  const month = titleMonth(sheet, currencies, body, titleRow);
  if (month === undefined) {
    const second = places.filter(isDate).at(1);
    const remedy = "Put the ladder's month in its title row, such as 11206.";
    sheet.refuse(
      second ?? { row: titleRow, column: 1 },
      second ? 'is a second month' : 'is not a month',
      remedy,
    );
  }
  return { month, bank: bankOf(sheet, bankAt, titleRow) };
}

/**
 * The cell that names the bank: one to the right of a `Bank` heading or of the month, preferring a
 * code such as SB4. Failing that, the only code in the title.
 */
function findBank(places: readonly Place[]): Place | undefined {
  const isHeading = (place: Place): boolean => isHeadingOf('bank', bankColumn, textAt(place));
  const following = [...places.filter(isHeading), ...places.filter(isDate).reverse()]
    .slice(0, 10)
    .flatMap((lead) => places.filter(({ row, column }) => row === lead.row && column > lead.column))
    .filter((place) => !isDate(place) && !isHeading(place) && !isRemark(textAt(place)))
    .filter((place) => !isHeadingOf('month', monthColumn, textAt(place)));
  const coded = places.filter((place) => isCode(textAt(place)));
  return (
    following.find((place) => coded.includes(place)) ??
    following.at(0) ??
    (coded.length === 1 ? coded[0] : undefined)
  );
}

/** The bank that the title names or, if it names none, the one that the sheet is named after. */
function bankOf(sheet: SheetReader, place: Place | undefined, titleRow: Row): string | undefined {
  const name = sheet.sheet.name ?? '';
  const named = isCode(name) ? readBank(textCell(name)) : undefined;
  if (place === undefined) {
    if (typeof named === 'string') return named;
    const message = 'The ladder does not name its bank. Put its code, or "sum", after the month.';
    return sheet.problem({ row: titleRow, column: 2 }, message);
  }
  const bank = sheet.bank(place);
  if (bank !== undefined && named !== undefined && named !== bank) {
    sheet.note(place, `The sheet was read as that of ${textAt(place)}, whatever its name.`);
  }
  return bank;
}
