import type { Month } from '../../engine/calendar/month';
import { isPriceClass, RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';
import {
  type DailyPriceRow,
  type DailyYieldRow,
  type DatasetKind,
  factorOf,
  type Flag,
  type InputRow,
} from '../dataset';
import { dailyPrices, dailyYields } from '../dataset-kinds';
import { dailyRowsOf, dayKey, inHomeCurrency } from '../store/daily-history';
import { dailyFlags, type DailyInputs } from './class-checks';
import { restatements } from './restatements';

type Versions<Row> = readonly (readonly Row[])[];

/** The daily files given to `check`, merged into one history as a run would merge them. */
export class DailyFiles {
  private readonly rows: DailyInputs;
  private readonly replaced: DailyInputs;

  constructor(prices: Versions<DailyPriceRow>, yields: Versions<DailyYieldRow>) {
    const [ofPrices, ofYields] = [addedUp(dailyPrices, prices), addedUp(dailyYields, yields)];
    const crossed = inHomeCurrency([...ofPrices.rows]);
    const hasDollar = crossed.some(({ kind, factor }) => kind === 'fx' && factor === 'USD');
    this.rows = { prices: hasDollar ? crossed : ofPrices.rows, yields: ofYields.rows };
    this.replaced = { prices: inHomeCurrency(ofPrices.replaced), yields: ofYields.replaced };
  }

  flags(historyMonths: number): Flag[] {
    let last = '' as Month;
    for (const rows of [this.rows.prices, this.rows.yields]) {
      for (const { month } of rows) if (month > last) last = month;
    }
    if (last === '') return [];
    const restated = RISK_CLASSES.flatMap((riskClass) =>
      restatements(ofClass(riskClass, this.rows), ofClass(riskClass, this.replaced)).map((one) => ({
        risk_class: riskClass,
        ...one,
      })),
    );
    return [...dailyFlags(this.rows, last, historyMonths), ...restated];
  }

  /** The factors of a class that have quotes in a month. */
  quotedIn(riskClass: RiskClass, month: Month): string[] {
    const rows = ofClass(riskClass, this.rows).filter((row) => row.month === month);
    return [...new Set(rows.map(factorOf))];
  }
}

function ofClass(
  riskClass: RiskClass,
  { prices, yields }: DailyInputs,
): readonly (DailyPriceRow | DailyYieldRow)[] {
  return isPriceClass(riskClass) ? dailyRowsOf(riskClass, prices) : yields;
}

/** Each day's value from the last file that has it, and the values that it took the place of. */
function addedUp<Row extends InputRow>(
  kind: DatasetKind<Row>,
  versions: Versions<Row>,
): { rows: readonly Row[]; replaced: Row[] } {
  if (versions.length < 2) return { rows: versions[0] ?? [], replaced: [] };
  const [rows, replaced] = [new Map<string, Row>(), [] as Row[]];
  for (const row of versions.flat()) {
    const earlier = rows.get(dayKey(kind, row));
    if (earlier) replaced.push(earlier);
    rows.set(dayKey(kind, row), row);
  }
  return { rows: [...rows.values()], replaced };
}
