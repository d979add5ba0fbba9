import { plain, remarksIn } from '../cells/label';
import { isHarmless, unitOf } from '../cells/unit';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import type { Place, SheetReader } from './sheet-reader';
import { isUnitLabel, type StatedUnit } from './stated-units';

/**
 * The units in a heading's brackets. Any other text in them is refused, unless it is known to be
 * harmless or `isName` takes it for part of the column's name.
 */
export function unitsInHeading(
  sheet: SheetReader,
  { row, column }: Place,
  isName: (remark: string) => boolean = () => false,
): StatedUnit[] {
  if (sheet.rules.asWritten) return [];
  return remarksIn(textOf(row.cells[column])).flatMap((remark) => {
    if (remark === '') return [];
    const whole = unitOf(remark);
    if (isName(remark) && !whole?.kind && !whole?.scale) return [];
    const parts = whole ? [remark] : remark.split(/\s*[,;、]\s*/);
    return parts.flatMap((part) => {
      const unit = unitOf(part);
      if (unit) return [{ unit, row, column }];
      if (isHarmless(part)) return [];
      const remedy = 'It may change what the figures mean, so remove it if it does not.';
      return (
        sheet.refuse({ row, column }, 'has text in brackets that is not understood', remedy) ?? []
      );
    });
  });
}

/** What rows that stand between a header and its figures say of a column's unit. */
export function unitsInRows(rows: readonly Row[], column: number): StatedUnit[] {
  return rows.flatMap((row) => {
    const text = plain(textOf(row.cells[column]));
    const label = filledColumns(row)[0];
    const labelled = label !== column && isUnitLabel(textOf(row.cells[label]));
    // The Federal Reserve's `Currency:_Per_USD` only repeats the series' code.
    if (text === '' || isUnitLabel(text) || /^currency\b/i.test(text)) return [];
    const unit = [text, ...remarksIn(text)].map(unitOf).find(Boolean);
    return labelled || unit?.kind || unit?.scale ? [{ unit, row, column }] : [];
  });
}

/** Both, for a column of a table whose figures begin at `first`. */
export function columnUnits(
  sheet: SheetReader,
  heading: Place,
  first: Row | undefined,
  isName?: (remark: string) => boolean,
): StatedUnit[] {
  const between = sheet.topRows.filter(
    ({ number }) => number > heading.row.number && number < (first?.number ?? 0),
  );
  const { column } = heading;
  const headers = [heading.row, ...between.filter((row) => filledColumns(row).length > 2)];
  return [
    ...headers.flatMap((row) =>
      unitsInHeading(sheet, { row, column }, row === heading.row ? isName : undefined),
    ),
    ...unitsInRows(between, column),
  ];
}

/** What a row says in the columns that are headed as the unit. Other words there name a desk. */
export function unitsOfRow(row: Row, unitColumns: readonly number[]): StatedUnit[] {
  return unitColumns.flatMap((column): StatedUnit[] => {
    const text = plain(textOf(row.cells[column]));
    if (/^[\d,.]+$/.test(text)) return text === '1' ? [] : [{ unit: undefined, row, column }];
    const unit = unitOf(text);
    return unit ? [{ unit, row, column, general: true }] : [];
  });
}

export function unitColumnsOf(header: Row): number[] {
  return filledColumns(header).filter((column) => isUnitLabel(textOf(header.cells[column])));
}
