import { holdsDate } from '../cells/calendar';
import { yields } from '../dataset-kinds';
import { filledColumns, type Row } from '../grid/sheet';
import {
  readCurveColumns,
  type TenorColumn,
  tenorsIn,
  UNLABELLED_ORDER,
} from '../tables/curve-columns';
import { holdsDays } from '../tables/date-columns';
import { findMonthColumn, monthRows } from '../tables/monthly-table';
import { readPeriods } from '../tables/periods';
import type { SheetReader } from '../tables/sheet-reader';
import type { MarketLayout } from './input-kind';

const TEMPLATE_TENORS = [0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30];

/** Yields with a row a month and a column for each currency and tenor. */
export const yieldCurveTable: MarketLayout = {
  readHistory(sheet) {
    const layout = findTenorRow(sheet);
    if (layout === undefined) return undefined;
    const { header, tenors, monthAt } = layout;
    const body = monthRows(
      sheet,
      header,
      monthAt,
      tenors.map(({ column }) => column),
    );
    const periods = readPeriods(sheet, body, monthAt, false);
    return {
      daily: false,
      takenFor: yields,
      series: readCurveColumns(sheet, header, tenors, body, periods),
    };
  },
  template: {
    workbook: 'yields',
    sheet: 'yields',
    rows: [
      [null, ...UNLABELLED_ORDER.flatMap((currency) => TEMPLATE_TENORS.map(() => currency))],
      ['month', ...UNLABELLED_ORDER.flatMap(() => TEMPLATE_TENORS)],
    ],
    guide: [
      'yields: one row a month of month-end yields in percent, under each currency and tenor in years. Leave gaps empty.',
      'yields：每月一列，依幣別及年期填月底殖利率（%）。無資料者留空。',
    ],
  },
};

/** Finds the header: a row of mostly tenors, above the first month. */
function findTenorRow(
  sheet: SheetReader,
): { header: Row; tenors: TenorColumn[]; monthAt: number } | undefined {
  for (const header of sheet.topRows) {
    const tenors = tenorsIn(sheet, header);
    if (tenors.length < 3 || tenors.length < 0.6 * filledColumns(header).length) continue;
    const monthAt = findMonthColumn(sheet, header, new Set(tenors.map(({ column }) => column)));
    if (monthAt === undefined) continue;
    // This row has a month, so the figures have begun and there is no header.
    if (sheet.holdsFigure(header, monthAt) || holdsDate(header.cells[monthAt])) {
      return undefined;
    }
    // A row of yields whose month is missing also looks like tenors, but real tenors include a
    // whole number of years.
    if (!tenors.some(({ years }) => Number.isInteger(years))) return undefined;
    return holdsDays(sheet, monthAt, header) ? undefined : { header, tenors, monthAt };
  }
  return undefined;
}
