import { addMonths, type Month } from '../../engine/calendar/month';
import type { DatasetKind, Flag, InputRow } from '../dataset';
import {
  equityExposures,
  equityPrices,
  fxExposures,
  fxPrices,
  rateExposures,
  yields,
} from '../dataset-kinds';
import { exposureFlags, ladderFlags } from './exposure-flags';
import type { ClassFlag } from './flag';
import { priceFlags } from './price-flags';
import { restatements } from './restatements';
import { yieldFlags } from './yield-flags';

/** The rows of one month's run. */
export interface MonthInputs {
  readonly month: Month;
  readonly historyMonths: number;
  /** None is later than `month`, and exposures are of `month` alone. */
  rows<Row extends InputRow>(kind: DatasetKind<Row>): readonly Row[];
  /** The history of the file before, or the exposures of the month before. */
  earlier<Row extends InputRow>(kind: DatasetKind<Row>): readonly Row[];
}

export interface ClassCheck {
  readonly riskClass: 'fx' | 'equity' | 'rates';
  readonly market: DatasetKind;
  readonly exposures: DatasetKind;
  flags(inputs: MonthInputs): ClassFlag[];
}

export const classChecks: readonly ClassCheck[] = [
  ...(
    [
      ['fx', fxPrices, fxExposures],
      ['equity', equityPrices, equityExposures],
    ] as const
  ).map(([riskClass, market, exposures]): ClassCheck => ({
    riskClass,
    market,
    exposures,
    flags: (inputs) => [
      ...priceFlags(
        riskClass,
        inputs.rows(market),
        addMonths(inputs.month, 1 - inputs.historyMonths),
      ),
      ...restatements(inputs.rows(market), inputs.earlier(market)),
      ...exposureFlags(inputs.rows(exposures), inputs.earlier(exposures)),
    ],
  })),
  {
    riskClass: 'rates',
    market: yields,
    exposures: rateExposures,
    flags: (inputs) => [
      ...yieldFlags(inputs.rows(yields), inputs.month, inputs.historyMonths),
      ...restatements(inputs.rows(yields), inputs.earlier(yields)),
      ...ladderFlags(inputs.rows(rateExposures), inputs.earlier(rateExposures)),
    ],
  },
];

/** What loads but deserves a second look, in one risk class. */
export function flagsOf(check: ClassCheck, inputs: MonthInputs): Flag[] {
  return check.flags(inputs).map((flag) => ({ risk_class: check.riskClass, ...flag }));
}
