import { currencyOf } from '../cells/factor';
import { isRemark, isTotalLabel, remarksIn, Unreadable } from '../cells/label';
import { curveCurrencyOf, curveInTitle } from '../cells/market-codes';
import { readTenor, type TenorUnit, tenorUnitOf } from '../cells/tenor';
import { unitOf } from '../cells/unit';
import { filledColumns, type Row, textCell, textOf } from '../grid/sheet';
import { ANY_CURVE } from '../source-rules';
import { columnUnits } from './column-units';
import { type Periods, readTenorSeries, type Series } from './series';
import type { SheetReader } from './sheet-reader';
import type { StatedUnit } from './stated-units';
import { refuseUnreadColumns } from './table-edges';

/** The order of the curves in the department's workbook, which does not name their currencies. */
export const UNLABELLED_ORDER = ['TWD', 'USD', 'JPY', 'GBP', 'HKD', 'KRW', 'CNY', 'AUD', 'EUR'];

export interface TenorColumn {
  readonly column: number;
  readonly years: number;
}

type CurveColumn = TenorColumn & { readonly currency: string };

/** The unit of tenors that a heading's brackets state, if they state one. */
export function bareTenorUnit(
  sheet: SheetReader,
  units: readonly StatedUnit[],
): TenorUnit | undefined {
  const own = units.filter(({ general }) => !general);
  const other = own.find(({ unit }) => !tenorUnitOf(unit));
  if (other) return sheet.refuseUnit(other, 'count');
  return units.map(({ unit }) => tenorUnitOf(unit)).find(Boolean);
}

/** The cells of a row that are tenors. A label of the row may give their unit: `months:`. */
export function tenorsIn(sheet: SheetReader, header: Row): TenorColumn[] {
  const [label] = filledColumns(header).map((column) => textOf(header.cells[column]));
  const words = /[:：]$|^months$/i.test(label) ? label : (remarksIn(label)[0] ?? '');
  const bare = /^[\d.]/.test(label) ? undefined : tenorUnitOf(unitOf(words));
  return filledColumns(header).flatMap((column) => {
    const cell = header.cells[column];
    // A leading zero marks a share's code, such as 0050, and not a tenor.
    if (/^0\d/.test(textOf(cell))) return [];
    const stripped =
      cell?.type === 'text' ? textCell(cell.text.replace(/\s*[(（](%|％|bps?)[)）]$/i, '')) : cell;
    const years = readTenor(stripped, sheet.decimalMark, bare);
    return years instanceof Unreadable ? [] : [{ column, years }];
  });
}

/** The yields under a row of tenors, daily or monthly. */
export function readCurveColumns(
  sheet: SheetReader,
  header: Row,
  tenors: readonly TenorColumn[],
  rows: readonly Row[],
  periods: Periods,
): Series[] {
  const problemsBefore = sheet.problemCount;
  const read = new Set([periods.column, ...tenors.map(({ column }) => column)]);
  sheet.useHeadings(header, read);
  refuseUnreadColumns(sheet, header, rows, read, (column) =>
    sheet.accept({ row: header, column }, readTenor(header.cells[column], sheet.decimalMark)),
  );
  const curves = sheet.problemCount > problemsBefore ? [] : assignCurrencies(sheet, header, tenors);
  return withoutRepeats(sheet, header, curves).map(({ column, years, currency }) => {
    const heading = { row: header, column };
    const units = columnUnits(sheet, heading, rows[0]).filter(({ unit }) => !tenorUnitOf(unit));
    return readTenorSeries(sheet, currency, years, { heading, column, rows, periods, units });
  });
}

/** The currency of a table of one curve, from its titles or else from the setting `sources`. */
export function curveOfTable(sheet: SheetReader, header: Row): string | undefined {
  const named = [
    sheet.sheet.name ?? '',
    ...[...sheet.rowsAbove(header), header].flatMap((row) => row.cells.map(textOf)),
  ];
  const titled = new Set(
    named.flatMap((text) => labelledCurrency(text) ?? curveInTitle(text) ?? []),
  );
  return titled.size === 1
    ? [...titled][0]
    : curveCurrencyOf(sheet.rules.seriesOfFile('curve') ?? '');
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
  const isOneCurve = blocks.length === 1 || blocks.length === tenors.length;
  const currency = isOneCurve ? curveOfTable(sheet, header) : undefined;
  const above = sheet.rowsAbove(header).at(-1);
  const unknownLabels = tenors.filter(({ column }) => above?.cells[column] !== undefined).length;
  if (
    currency === undefined &&
    above !== undefined &&
    unknownLabels >= Math.max(3, blocks.length) &&
    new Set(above.cells.map(textOf)).size > 3
  ) {
    return byLabels(sheet, above, blocks);
  }
  if (currency !== undefined) return tenors.map((tenor) => ({ ...tenor, currency }));
  if (!isOneCurve && blocks.length === UNLABELLED_ORDER.length) {
    return blocks.flatMap((block, i) =>
      block.map((tenor) => ({ ...tenor, currency: UNLABELLED_ORDER[i] })),
    );
  }
  sheet.problem(
    { row: header, column: tenors[0].column },
    isOneCurve
      ? 'The curve does not say which currency it is. Add a row of currency labels above the tenors, or name it under `sources`. ' +
          sheet.rules.suggest({ series: ANY_CURVE })
      : `The tenors form ${blocks.length} blocks, not the usual nine, and no currency is named. ` +
          'Add a row of currency labels above the tenors.',
  );
  return [];
}

/**
 * Gives each tenor a currency from a row of labels. A block's only label covers the whole block,
 * wherever it is; with several, each covers the columns up to the next.
 */
function byLabels(sheet: SheetReader, row: Row, blocks: readonly TenorColumn[][]): CurveColumn[] {
  const isLabelled = ({ column }: TenorColumn): boolean => {
    const text = textOf(row.cells[column]);
    return text !== '' && !isRemark(text) && !isTotalLabel(text);
  };
  const currencyAt = ({ column }: TenorColumn): string | undefined =>
    labelledCurrency(textOf(row.cells[column])) ?? sheet.currency({ row, column });
  const all = blocks.flat();
  sheet.useHeadings(
    row,
    all.filter(isLabelled).map(({ column }) => column),
  );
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
