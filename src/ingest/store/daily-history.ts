import { CLASSES, RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';
import { currencyOf, marketOf } from '../cells/factor';
import type { DailyPriceRow, DailyYieldRow, DatasetKind, InputRow } from '../dataset';
import { dailyKind } from '../dataset-kinds';

export function dayKey(kind: DatasetKind, row: InputRow): string {
  return `${row.day} ${(row as Partial<DailyYieldRow>).tenor_years} ${kind.seriesOf(row)}`;
}

/** One risk class's share of the rows of its daily kind. Shares and funds count as equity. */
export function dailyRowsOf<Row extends DailyPriceRow | DailyYieldRow>(
  riskClass: RiskClass,
  rows: readonly Row[],
): Row[] {
  const isFx = CLASSES[riskClass].factors === 'currency';
  return rows.filter((row) => !('kind' in row) || (row.kind === 'fx') === isFx);
}

const CROSS = /^([A-Z]{3})\/USD$/;

/** A currency that is quoted against USD alone is crossed with that day's USD rate, if there is one. */
export function inHomeCurrency(rows: DailyPriceRow[]): DailyPriceRow[] {
  const isCross = ({ kind, factor }: DailyPriceRow): boolean => kind === 'fx' && CROSS.test(factor);
  if (!rows.some(isCross)) return rows;
  const direct = new Map(
    rows.filter((row) => row.kind === 'fx').map((row) => [`${row.factor} ${row.day}`, row.price]),
  );
  return rows.flatMap((row) => {
    if (!isCross(row)) return row;
    const [factor, dollar] = [row.factor.slice(0, 3), direct.get(`USD ${row.day}`)];
    return dollar === undefined || direct.has(`${factor} ${row.day}`)
      ? []
      : { ...row, factor, price: dollar / row.price };
  });
}

/** The factor of a stored daily series: `JPY/USD` gives JPY. */
export const factorOfSeries = (series: string): string => series.replace(CROSS, '$1');

/**
 * The risk class of a daily series that is a currency, a market's index or a curve. Others, such as
 * single shares, serve only the trading book.
 */
export function classOfDailySeries(kind: DatasetKind, series: string): RiskClass | undefined {
  const code = factorOfSeries(series);
  const factors =
    currencyOf(code) === code ? 'currency' : marketOf(code) === code ? 'market' : undefined;
  return RISK_CLASSES.find((name) => dailyKind(name) === kind && CLASSES[name].factors === factors);
}
