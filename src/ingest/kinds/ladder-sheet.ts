import { currencyOf } from '../cells/factor';
import { headingKey, isTotalLabel, labelKey } from '../cells/label';
import { BAND_COUNT, bandOfLabel, highCouponLabels, lowCouponLabels } from '../cells/maturity-band';
import { namesTenor } from '../cells/series-name';
import type { LadderRow } from '../dataset';
import { rateExposures } from '../dataset-kinds';
import { filledColumns, type Row, textOf } from '../grid/sheet';
import { columnUnits, unitsInHeading } from '../tables/column-units';
import { readAmount, unitsInLabel } from '../tables/exposure-table';
import { readLadderTitle } from '../tables/ladder-title';
import type { Place, SheetReader } from '../tables/sheet-reader';
import { isAside, isFootnote, refuseCutOff, refuseUnreadColumns } from '../tables/table-edges';
import type { Entry, InputKind } from './input-kind';

type Side = 'long' | 'short' | 'net';

export const sideHeadings: Record<Side, string[]> = {
  long: ['long', 'longs', 'long position', '長部位', '多頭部位', '多頭', '多部位', '长部位'],
  short: ['short', 'shorts', 'short position', '短部位', '空頭部位', '空頭', '空部位'],
  net: ['net', 'net position', '淨部位', '淨額', '净部位'],
};

const sides = new Map(
  Object.entries(sideHeadings).flatMap(([side, names]) =>
    names.map((name) => [labelKey(name), side as Side]),
  ),
);

const sideAt = (row: Row, column: number): Side | undefined =>
  row.cells[column]?.type === 'text' ? sides.get(headingKey(textOf(row.cells[column]))) : undefined;

interface CurrencyColumns {
  readonly currency: string;
  readonly long: number;
  readonly short: number;
  readonly net?: number;
}

const TEMPLATE_CURRENCIES = 'NTD USD JPY GBP HKD KRW CNY AUD EUR'.split(' ');

/** One bank's maturity ladder: a row a band, and long, short and net columns for each currency. */
export const ladderSheet: InputKind<LadderRow> = {
  dataset: rateExposures,
  read(sheet) {
    const labelAt = findBandColumn(sheet);
    const header = sheet.topRows.find((row) => {
      const found = filledColumns(row).map((column) => sideAt(row, column));
      return found.includes('long') && found.includes('short');
    });
    const labels = header && sheet.rowsAbove(header).at(-1);
    const hasCurrencies = labels?.cells.some((cell) => currencyOf(textOf(cell)));
    if (header === undefined || labels === undefined) {
      const figures = sheet.rows.filter((row) =>
        row.cells.some((_, at) => at !== labelAt && sheet.holdsFigure(row, at)),
      );
      if (labelAt === undefined || figures.filter((row) => row.cells.length > 4).length < 8)
        return undefined;
      const message =
        'The maturity ladder needs a row of currencies, and below it the headings 長部位 and 短部位 (long and short).';
      return sheet.problem({ row: sheet.rows[0], column: 0 }, message) ?? [];
    }
    if (labelAt === undefined) {
      if (!hasCurrencies) return undefined;
      const message = `The maturity bands are not labelled. Label all ${BAND_COUNT}, from ${lowCouponLabels[0]} to 20年以上.`;
      return sheet.problem({ row: header, column: 0 }, message) ?? [];
    }
    return readLadder(sheet, labels, header, labelAt);
  },
  template: {
    workbook: 'rate-exposures',
    sheet: 'Sum',
    rows: [
      ['各銀行持有利率曝險餘額', null, 'sum'],
      [
        '息票利率3%(含)以上',
        '息票利率低於3%',
        ...TEMPLATE_CURRENCIES.flatMap((code) => [code, null, null]),
      ],
      [null, null, ...TEMPLATE_CURRENCIES.flatMap(() => ['長部位', '短部位', '淨部位'])],
      ...lowCouponLabels.map((label, i) => [highCouponLabels[i] ?? null, label]),
    ],
    guide: [
      'Put the month in B1. Copy the sheet for each bank and put its code in C1. Amounts are thousands of each currency; long and short are both positive.',
      'B1 填月份。每家銀行複製一張工作表，C1 填銀行代號。金額為各幣別千元，長、短部位皆填正數。',
    ],
  },
};

/** The column with the most low-coupon band labels. */
function findBandColumn(sheet: SheetReader): number | undefined {
  const bands = new Map<number, Set<number>>();
  for (const row of sheet.rows.slice(0, 80)) {
    row.cells.forEach((cell, column) => {
      const band = bandOfLabel(cell);
      if (band !== undefined) bands.set(column, (bands.get(column) ?? new Set()).add(band));
    });
  }
  const [column, found] = [...bands].sort(([, a], [, b]) => b.size - a.size)[0] ?? [];
  return found?.size >= 6 ? column : undefined;
}

function readLadder(
  sheet: SheetReader,
  labels: Row,
  header: Row,
  labelAt: number,
): Entry<LadderRow>[] {
  const sideColumns = filledColumns(header).filter((column) => sideAt(header, column));
  const hasAmounts = (row: Row): boolean => sideColumns.some((at) => row.cells[at] !== undefined);
  const body = sheet.rowsBelow(header).filter((row) => {
    if (
      isAside(row, header) ||
      row.cells.some((cell) => cell?.type === 'text' && isTotalLabel(cell.text))
    )
      return false;
    return (
      bandOfLabel(row.cells[labelAt]) !== undefined ||
      (sideColumns.some((at) => sheet.holdsFigure(row, at)) && !isFootnote(sheet, row, sideColumns))
    );
  });
  if (!body.some(hasAmounts)) return [];
  const currencies = readCurrencyColumns(sheet, labels, header, sideColumns);
  refuseUnreadColumns(sheet, header, body, new Set([labelAt, ...sideColumns]), (column) =>
    sheet.refuse({ row: header, column }, 'is not 長部位, 短部位 or 淨部位 (long, short or net)'),
  );
  refuseCutOff(sheet, header, body);
  sheet.useHeadings(header, [labelAt, ...sideColumns]);
  sheet.useHeadings(labels, sideColumns);
  sheet.use(body, [labelAt]);
  // The columns of totals, and the bands' labels for coupons of 3% and more.
  sheet.pass(body, sideColumns);
  for (const row of body)
    sheet.pass(
      [row],
      filledColumns(row).filter((at) => at < labelAt && namesTenor(textOf(row.cells[at]))),
    );
  const { month, bank } = readLadderTitle(sheet, labels, body);

  const bands = body.flatMap((row) => {
    const place = { row, column: labelAt };
    const band =
      bandOfLabel(row.cells[labelAt]) ??
      sheet.refuse(place, 'is not a maturity band for coupons below 3%');
    if (band !== undefined && !hasAmounts(row)) {
      sheet.refuse(place, 'has an empty exposure row', 'Enter 0 where there is no position.');
    }
    return band === undefined ? [] : [{ row, band }];
  });
  const absent = lowCouponLabels.filter((_, i) => !bands.some(({ band }) => band === i + 1));
  if (absent.length > 0 && bands.length === body.length) {
    sheet.problem(
      { row: header, column: labelAt },
      `The ladder has no row for ${absent.join(', ')}. Add it.`,
    );
  }
  bands.sort((a, b) => a.band - b.band);

  const units = new Map(
    sideColumns.map((column) => [
      column,
      [
        ...unitsInHeading(sheet, { row: labels, column }, (remark) => !!currencyOf(remark)),
        ...columnUnits(sheet, { row: header, column }, body[0], (remark) =>
          sides.has(labelKey(remark)),
        ),
      ],
    ]),
  );

  return currencies.flatMap(({ currency, ...columns }) =>
    bands.flatMap(({ row, band }) => {
      const at = (column: number): Place => ({
        row,
        column,
        what: `${currency}, band ${band}`,
        units: [...(units.get(column) ?? []), ...unitsInLabel(row, labelAt)],
        currency,
      });
      const [long, short] = [
        readAmount(sheet, at(columns.long)),
        readAmount(sheet, at(columns.short)),
      ];
      const net =
        columns.net !== undefined && (row.cells[columns.net] || (long === 0 && short === 0))
          ? readAmount(sheet, at(columns.net))
          : null;
      if (!month || !bank || long === undefined || short === undefined || net === undefined)
        return [];
      const blank = [columns.long, columns.short].find((column) => row.cells[column] === undefined);
      if (
        blank !== undefined &&
        net !== null &&
        Math.abs(Math.abs(long - short) - Math.abs(net)) > 2
      ) {
        sheet.refuse(at(blank), 'cannot be zero, given the net position', 'Enter the amount.');
      }
      const ladderRow = { month, bank, currency, band, long, short, reported_net: net };
      const [place, second] = [at(columns.long), at(columns.short)];
      return [{ key: [month, bank, currency, band], place, second, row: ladderRow }];
    }),
  );
}

/** Each currency's long, short and net columns. Its label is above all of them, or just one. */
function readCurrencyColumns(
  sheet: SheetReader,
  labels: Row,
  header: Row,
  columns: readonly number[],
): CurrencyColumns[] {
  const labelAt = (column: number): string => textOf(labels.cells[column]);
  const groups = new Map<string | number, number[]>();
  const everyLabelled = columns.every((column) => labelAt(column) !== '');
  let run: number[] = [];
  for (const column of columns) {
    if (run.some((other) => sideAt(header, other) === sideAt(header, column))) run = [];
    run.push(column);
    const key = everyLabelled ? (currencyOf(labelAt(column)) ?? labelAt(column)) : run[0];
    groups.set(key, [...(groups.get(key) ?? []), column]);
  }
  return [...groups.values()].flatMap((group) => {
    const labelled = group.filter((column) => labelAt(column) !== '');
    const place = { row: labels, column: labelled[0] ?? group[0] };
    if (isTotalLabel(labelAt(place.column))) return [];
    const currency = sheet.currency(place);
    if (currency === undefined) return [];
    const [long, short, net] = (['long', 'short', 'net'] as const).map((side) =>
      group.filter((column) => sideAt(header, column) === side),
    );
    if (
      long.length !== 1 ||
      short.length !== 1 ||
      labelled.some((column) => currencyOf(labelAt(column)) !== currency)
    ) {
      return sheet.refuse(place, 'does not stand over one long and one short column') ?? [];
    }
    return [{ currency, long: long[0], short: short[0], net: net.at(0) }];
  });
}
