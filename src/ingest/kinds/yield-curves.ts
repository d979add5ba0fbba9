import { readDate } from '../cells/calendar';
import { currencyOf } from '../cells/factor';
import { isRemark, isTotalLabel, Unreadable } from '../cells/label';
import { readTenor } from '../cells/tenor';
import type { YieldRow } from '../dataset';
import { yields } from '../dataset-kinds';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import { findMonthColumn, holdsDays, readMonthRows } from '../tables/monthly-table';
import type { SheetReader } from '../tables/sheet-reader';
import { refuseUnreadColumns } from '../tables/table-edges';
import type { InputKind } from './input-kind';
import { inCurveOrder, readMonthlyYield, yieldEntry } from './yield-list';

/** The order of the department's workbook, which names no currencies. */
const UNLABELLED_ORDER = ['TWD', 'USD', 'JPY', 'GBP', 'HKD', 'KRW', 'CNY', 'AUD', 'EUR'];
const TEMPLATE_TENORS = [0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30];

interface TenorColumn {
  readonly column: number;
  readonly years: number;
}

type CurveColumn = TenorColumn & { readonly currency: string };

/** Yields with a row a month and a column for each currency and tenor. */
export const yieldCurveTable: InputKind<YieldRow> = {
  dataset: yields,
  read(sheet) {
    const layout = findTenorRow(sheet);
    if (layout === undefined) return undefined;
    const { header, tenors, monthAt } = layout;
    const columns = tenors.map(({ column }) => column);
    const months = readMonthRows(sheet, header, monthAt, columns);
    const problemsBefore = sheet.problemCount;
    const body = months.map(({ row }) => row);
    refuseUnreadColumns(sheet, header, body, new Set([monthAt, ...columns]), (column) =>
      sheet.accept({ row: header, column }, readTenor(header.cells[column], sheet.decimalMark)),
    );
    const curves =
      sheet.problemCount > problemsBefore ? [] : assignCurrencies(sheet, header, tenors);

    return inCurveOrder(
      withoutRepeats(sheet, header, curves).flatMap(({ column, years, currency }) =>
        months.flatMap(({ month, row }) => {
          const place = { row, column, what: `${currency} ${years} years, ${month}` };
          const rate = readMonthlyYield(sheet, place, currency, month);
          return rate === undefined
            ? []
            : [yieldEntry({ month, currency, tenor_years: years, rate }, place)];
        }),
      ),
    );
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

/** The row of mostly tenors that stands above the first month. */
function findTenorRow(
  sheet: SheetReader,
): { header: Row; tenors: TenorColumn[]; monthAt: number } | undefined {
  for (const header of sheet.topRows) {
    const tenors = filledColumns(header).flatMap((column) => {
      const years = readTenor(header.cells[column], sheet.decimalMark);
      return years instanceof Unreadable ? [] : [{ column, years }];
    });
    if (tenors.length < 3 || tenors.length < 0.6 * filledColumns(header).length) continue;
    const monthAt = findMonthColumn(sheet, header, new Set(tenors.map(({ column }) => column)));
    if (monthAt === undefined) continue;
    // A row of figures that has a month is no header, and neither is a row below it.
    if (
      sheet.holdsFigure(header, monthAt) ||
      !(readDate(header.cells[monthAt], 'day') instanceof Unreadable)
    ) {
      return undefined;
    }
    // Tenors mostly rise or mostly fall; a row of prices or yields whose month is missing is told
    // apart by having no whole number of years.
    if (!tenors.some(({ years }) => Number.isInteger(years))) return undefined;
    return holdsDays(sheet, sheet.rowsBelow(header), monthAt)
      ? undefined
      : { header, tenors, monthAt };
  }
  return undefined;
}

/** A new currency starts where the tenor falls. */
function blocksOf(tenors: readonly TenorColumn[]): TenorColumn[][] {
  const blocks: TenorColumn[][] = [];
  tenors.forEach((tenor, i) => {
    if (i === 0 || tenor.years < tenors[i - 1].years) blocks.push([]);
    blocks[blocks.length - 1].push(tenor);
  });
  return blocks;
}

function labelledCurrency(text: string): string | undefined {
  return currencyOf(text.replace(/(政府)?公債|殖利率|利率|曲線|yields?|curves?|rates?/gi, ''));
}

function assignCurrencies(
  sheet: SheetReader,
  header: Row,
  tenors: readonly TenorColumn[],
): CurveColumn[] {
  const blocks = blocksOf(tenors);
  const labels = [
    ...sheet.rowsAbove(header).reverse(),
    ...sheet.rowsBelow(header).slice(0, 1),
  ].find((row) => tenors.some(({ column }) => labelledCurrency(textOf(row.cells[column]))));
  if (labels !== undefined) return byLabels(sheet, labels, blocks);
  const named = [
    sheet.sheet.name ?? '',
    ...[...sheet.rowsAbove(header), header].flatMap((row) => row.cells.map(textOf)),
  ];
  const titled = [...new Set(named.flatMap((text) => labelledCurrency(text) ?? []))];
  const order = blocks.length === 1 && titled.length === 1 ? titled : UNLABELLED_ORDER;
  const above = sheet.rowsAbove(header).at(-1);
  const unknownLabels = tenors.filter(({ column }) => above?.cells[column] !== undefined).length;
  if (
    above !== undefined &&
    unknownLabels >= Math.max(3, blocks.length) &&
    new Set(above.cells.map(textOf)).size > 3
  ) {
    return byLabels(sheet, above, blocks);
  }
  if (blocks.length === order.length) {
    return blocks.flatMap((block, i) => block.map((tenor) => ({ ...tenor, currency: order[i] })));
  }
  sheet.problem(
    { row: header, column: tenors[0].column },
    `The tenors form ${blocks.length} block${blocks.length === 1 ? '' : 's'}, not the usual nine, and no currency is named. ` +
      'Add a row of currency labels above the tenors.',
  );
  return [];
}

/** A label holds until the next, unless labels stand in the middle of their blocks. */
function byLabels(sheet: SheetReader, row: Row, blocks: readonly TenorColumn[][]): CurveColumn[] {
  const isLabelled = ({ column }: TenorColumn): boolean => {
    const text = textOf(row.cells[column]);
    return text !== '' && !isRemark(text) && !isTotalLabel(text);
  };
  const currencyAt = ({ column }: TenorColumn): string | undefined =>
    labelledCurrency(textOf(row.cells[column])) ?? sheet.currency({ row, column });
  const all = blocks.flat();
  const descending =
    all.filter((tenor, i) => i > 0 && tenor.years < all[i - 1].years).length > all.length / 2;
  const groups = descending ? [all] : blocks;
  return groups.flatMap((block) => {
    const labelled = block.filter(isLabelled);
    if (labelled.length === 0 || (labelled.length > 1 && !isLabelled(block[0]))) {
      const message =
        'The tenor falls here, so a new currency starts, but it has no label. Add one.';
      return sheet.problem({ row, column: block[0].column }, message) ?? [];
    }
    let currency = labelled.length === 1 ? currencyAt(labelled[0]) : undefined;
    return block.flatMap((tenor) => {
      if (labelled.length > 1 && isLabelled(tenor)) currency = currencyAt(tenor);
      return currency === undefined ? [] : [{ ...tenor, currency }];
    });
  });
}

function withoutRepeats(
  sheet: SheetReader,
  header: Row,
  curves: readonly CurveColumn[],
): CurveColumn[] {
  const seen = new Set<string>();
  return curves.filter(({ column, years, currency }) => {
    const key = `${currency} ${years}`;
    if (!seen.has(key)) return seen.add(key);
    const remedy = 'Check the tenor and the currency labels.';
    return sheet.refuse({ row: header, column }, `repeats a tenor of ${currency}`, remedy);
  });
}
