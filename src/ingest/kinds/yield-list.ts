import type { Month } from '../../engine/calendar/month';
import { readTenor } from '../cells/tenor';
import type { YieldRow } from '../dataset';
import { yields } from '../dataset-kinds';
import { holdsDays } from '../tables/monthly-table';
import { currencyColumn, monthColumn, readPlainTable } from '../tables/plain-table';
import type { Place, SheetReader } from '../tables/sheet-reader';
import type { Entry, InputKind } from './input-kind';

export const yieldColumns = {
  tenor_years: { aliases: ['tenor', '年期', '期限', '天期'] },
  yield_percent: { aliases: ['yield', 'yield %', 'yield pct', '殖利率', '利率'] },
};

/** Yields as a long table: one row for each month, currency and tenor. */
export const yieldList: InputKind<YieldRow> = {
  dataset: yields,
  read(sheet) {
    const records = readPlainTable(sheet, {
      columns: {
        month: monthColumn,
        currency: currencyColumn,
        ...yieldColumns,
      },
      identifiedBy: ['tenor_years', 'yield_percent'],
    });
    const dates = records?.map((record) => record.place('month')) ?? [];
    if (
      dates.length > 0 &&
      holdsDays(
        sheet,
        dates.map(({ row }) => row),
        dates[0].column,
      )
    ) {
      return undefined;
    }
    const entries = records?.flatMap((record) => {
      const [month, currency] = [record.month('month'), record.currency('currency')];
      const at = record.place('tenor_years');
      const tenor = sheet.accept(at, readTenor(at.row.cells[at.column], sheet.decimalMark));
      const place = record.place('yield_percent');
      if (!month || !currency || tenor === undefined) return [];
      const rate = readMonthlyYield(sheet, place, currency, month);
      if (rate === undefined) return [];
      return [yieldEntry({ month, currency, tenor_years: tenor, rate }, place)];
    });
    return entries && inCurveOrder(entries);
  },
};

/** A yield in percent as a fraction, or `undefined` for a gap. */
export function readYield(sheet: SheetReader, place: Place): number | undefined {
  const rate = sheet.percent(place);
  if (rate === undefined || (rate > -0.1 && rate < 1)) return rate;
  return sheet.refuse(place, 'is not a yield between -10% and 100%', 'Give yields in percent.');
}

export function readMonthlyYield(
  sheet: SheetReader,
  place: Place,
  series: string,
  month: Month,
): number | undefined {
  return sheet.confined(
    (finding) => sheet.faults.push({ series, month, finding }),
    () => readYield(sheet, place),
  );
}

export function yieldEntry(row: YieldRow, place: Place): Entry<YieldRow> {
  return { key: [row.currency, row.month, row.tenor_years], place, row };
}

/** By currency as they first appear, then month, then tenor. */
export function inCurveOrder(entries: Entry<YieldRow>[]): Entry<YieldRow>[] {
  const currencies = [...new Set(entries.map(({ row }) => row.currency))];
  return entries.sort(
    ({ row: a }, { row: b }) =>
      currencies.indexOf(a.currency) - currencies.indexOf(b.currency) ||
      (a.month < b.month ? -1 : Number(a.month > b.month)) ||
      a.tenor_years - b.tenor_years,
  );
}
