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

/** The units stated for a column in the rows between its header and its figures. */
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

/** The units in a column's heading and in the rows down to `first`, where its figures begin. */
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

/**
 * The units in a row's cells under a heading such as `Unit`. Other words there are ignored, since
 * 單位 also means a business unit.
 */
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
