import { addMonths, type Month } from '../../engine/calendar/month';
import {
  type CurveClass,
  isPriceClass,
  type PriceClass,
  RISK_CLASSES,
  type RiskClass,
} from '../../vocabulary/risk-classes';
import type { DailyPriceRow, DailyYieldRow, DatasetKind, Flag, InputRow } from '../dataset';
import { exposureKind, marketKind } from '../dataset-kinds';
import { dailyRowsOf } from '../store/daily-history';
import { exposureFlags, ladderFlags } from './exposure-flags';
import type { ClassFlag } from './flag';
import { priceFlags } from './price-flags';
import { restatements } from './restatements';
import { yieldFlags } from './yield-flags';

/** The rows of one month's run. */
export interface MonthInputs {
  readonly month: Month;
  readonly historyMonths: number;
  /** No row is later than `month`, and exposures are for `month` alone. */
  rows<Row extends InputRow>(kind: DatasetKind<Row>): readonly Row[];
  /** For comparison: the previous file's version of a history, or the previous month's exposures. */
  earlier<Row extends InputRow>(kind: DatasetKind<Row>): readonly Row[];
}

/** The data-quality flags of one risk class's monthly prices or yields, and its exposures. */
export function flagsOf(riskClass: RiskClass, inputs: MonthInputs): Flag[] {
  const flags = isPriceClass(riskClass) ? ofPrices(riskClass, inputs) : ofCurves(riskClass, inputs);
  return flags.map((one) => ({ risk_class: riskClass, ...one }));
}

export interface DailyInputs {
  readonly prices: readonly DailyPriceRow[];
  readonly yields: readonly DailyYieldRow[];
}

/** The data-quality flags of the daily prices and yields, in the window that ends in `month`. */
export function dailyFlags(
  { prices, yields }: DailyInputs,
  month: Month,
  historyMonths: number,
): Flag[] {
  return RISK_CLASSES.flatMap((riskClass) => {
    const flags = isPriceClass(riskClass)
      ? priceFlags(riskClass, dailyRowsOf(riskClass, prices), addMonths(month, 1 - historyMonths))
      : yieldFlags(yields, month, historyMonths);
    return flags.map((one) => ({ risk_class: riskClass, ...one }));
  });
}

function ofPrices(riskClass: PriceClass, inputs: MonthInputs): ClassFlag[] {
  const [market, exposures] = [marketKind(riskClass), exposureKind(riskClass)];
  const firstMonth = addMonths(inputs.month, 1 - inputs.historyMonths);
  return [
    ...priceFlags(riskClass, inputs.rows(market), firstMonth),
    ...restatements(inputs.rows(market), inputs.earlier(market)),
    ...exposureFlags(inputs.rows(exposures), inputs.earlier(exposures)),
  ];
}

function ofCurves(riskClass: CurveClass, inputs: MonthInputs): ClassFlag[] {
  const [market, exposures] = [marketKind(riskClass), exposureKind(riskClass)];
  return [
    ...yieldFlags(inputs.rows(market), inputs.month, inputs.historyMonths),
    ...restatements(inputs.rows(market), inputs.earlier(market)),
    ...ladderFlags(inputs.rows(exposures), inputs.earlier(exposures)),
  ];
}
