import { readTenor } from '../cells/tenor';
import type { DailyYieldRow } from '../dataset';
import { dailyYields } from '../dataset-kinds';
import { dayColumn, findDays, monthOfDay, withDays } from '../tables/daily-table';
import { currencyColumn, readPlainTable } from '../tables/plain-table';
import type { InputKind } from './input-kind';
import { readYield, yieldColumns } from './yield-list';

/** One row for each day, currency and tenor. */
export const dailyYieldList: InputKind<DailyYieldRow> = {
  dataset: dailyYields,
  read(sheet) {
    if (findDays(sheet) === undefined) return undefined;
    const records = readPlainTable(sheet, {
      columns: { date: dayColumn, currency: currencyColumn, ...yieldColumns },
      identifiedBy: ['tenor_years', 'yield_percent'],
    });
    return (
      records &&
      withDays(records).flatMap(({ day, record }) => {
        const currency = record.currency('currency');
        const at = record.place('tenor_years');
        const tenor = sheet.accept(at, readTenor(at.row.cells[at.column], sheet.decimalMark));
        const place = record.place('yield_percent');
        const rate = readYield(sheet, place);
        if (!currency || tenor === undefined || rate === undefined) return [];
        const row = { month: monthOfDay(day), day, currency, tenor_years: tenor, rate };
        return [{ key: [currency, day, tenor], place, row }];
      })
    );
  },
  template: {
    workbook: 'trading-book',
    sheet: 'daily yields',
    rows: [['date', 'currency', 'tenor_years', 'yield_percent']],
    guide: [
      'daily yields: one row for each day, currency and tenor, with the zero-coupon yield in percent.',
      'daily yields：每個日期、幣別與年期一列，填零息殖利率（%）。',
    ],
  },
};
