import { headingKey } from '../cells/label';
import { likelyTenorUnit, readTenor, type TenorUnit } from '../cells/tenor';
import { dailyYields, yields } from '../dataset-kinds';
import { type Row, textOf } from '../grid/sheet';
import { ANY_CURVE } from '../source-rules';
import { unitsOfRow } from '../tables/column-units';
import { bareTenorUnit, curveOfTable } from '../tables/curve-columns';
import { dayHeadings, findDates } from '../tables/date-columns';
import { readPeriods } from '../tables/periods';
import { currencyColumn, findPlainTable, monthColumn } from '../tables/plain-table';
import { groupRows } from '../tables/quote-list';
import { readTenorSeries, type Series } from '../tables/series';
import type { SheetReader } from '../tables/sheet-reader';
import type { FoundTable } from '../tables/table-record';
import type { MarketLayout } from './input-kind';

const columns = {
  currency: { ...currencyColumn, optional: true },
  tenor_years: { aliases: ['tenor', '年期', '期限', '天期'] },
  yield_percent: { aliases: ['yield', 'yield %', 'yield pct', '殖利率', '利率'] },
};

type Table = FoundTable<keyof typeof columns | 'date' | 'month'>;

/** Yields as a long table: one row for each day or month, currency and tenor. */
export const yieldList: MarketLayout = {
  readHistory(sheet) {
    const daily = findDates(sheet)?.daily ?? false;
    const dated = daily ? { date: { aliases: dayHeadings } } : { month: monthColumn };
    const table: Table | undefined = findPlainTable(sheet, {
      columns: { ...dated, ...columns } as typeof columns,
      identifiedBy: ['tenor_years', 'yield_percent'],
    });
    if (table === undefined) return undefined;
    const series = table.body.length > 0 ? readCurves(sheet, table, daily) : [];
    return { daily, takenFor: daily ? dailyYields : yields, series };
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

function readCurves(sheet: SheetReader, table: Table, daily: boolean): Series[] {
  const { header, body, unitColumns } = table;
  const [dateAt, currencyAt, tenorAt, column] = (
    [daily ? 'date' : 'month', 'currency', 'tenor_years', 'yield_percent'] as const
  ).map((name) => table.columns.get(name) ?? -1);
  const titled = currencyAt < 0 ? curveOfTable(sheet, header) : undefined;
  if (currencyAt < 0 && titled === undefined) {
    const message = `The table has no column "currency". Add it, or name the currency under \`sources\`. ${sheet.rules.suggest({ series: ANY_CURVE })}`;
    return sheet.problem({ row: header, column: header.cells.length }, message) ?? [];
  }
  const periods = readPeriods(sheet, body, dateAt, daily);
  const keys = [...(titled ? [] : [currencyAt]), tenorAt, ...unitColumns];
  const groups = groupRows(body, keys);
  sheet.use(body, keys);
  const bare = unitOfTenors(
    sheet,
    table,
    tenorAt,
    groups.map(([row]) => row),
  );
  if (bare === undefined) return [];
  return groups.flatMap((rows) => {
    const [row] = rows;
    const currency = titled ?? sheet.currency({ row, column: currencyAt, what: 'currency' });
    const heading = { row, column: tenorAt, what: 'tenor_years' };
    const ofRow = unitsOfRow(row, unitColumns);
    const unit = bareTenorUnit(sheet, ofRow) ?? bare;
    const tenorYears = sheet.accept(
      heading,
      readTenor(row.cells[tenorAt], sheet.decimalMark, unit),
    );
    if (currency === undefined || tenorYears === undefined) return [];
    const units = [...(table.units.get('yield_percent') ?? []), ...ofRow];
    return readTenorSeries(sheet, currency, tenorYears, { heading, column, rows, periods, units });
  });
}

/** What the tenors that are bare numbers count. */
function unitOfTenors(
  sheet: SheetReader,
  { header, units, unitColumns }: Table,
  column: number,
  rows: readonly Row[],
): TenorUnit | undefined {
  const heading = headingKey(textOf(header.cells[column]));
  const stated = bareTenorUnit(sheet, units.get('tenor_years') ?? []);
  if (stated || /years|年期/.test(heading)) return stated ?? 'years';
  const counts = rows
    .filter((row) => !bareTenorUnit(sheet, unitsOfRow(row, unitColumns)))
    .map(({ cells }) => cells[column])
    .filter((cell) => cell?.type !== 'number' || cell.unit === undefined)
    .map((cell) => Number(textOf(cell).replace(',', '.') || NaN))
    .filter(Number.isFinite);
  return (
    likelyTenorUnit(counts, heading === '天期') ??
    sheet.refuse(
      { row: header, column },
      'does not say whether its numbers are years, months or days',
      'Add the unit to the heading, as in tenor (months), or to each tenor, as in 3M or 90D.',
    )
  );
}
