import type { RiskClass } from '../vocabulary/risk-classes';
import type { FactorSubject } from '../vocabulary/subject';

/** One thing that moves: a log return, or the change in one band's yield. */
export interface RiskFactor extends FactorSubject {
  /** 1 to 15 for rates, and otherwise null. */
  readonly band: number | null;
  /** The band's yield at the end of the run's month. */
  readonly bandYield: number | null;
}

/** The index of a currency's or market's factor, or of a curve's first band; −1 when it is not among them. */
export function placeOf(factors: readonly RiskFactor[], holding: FactorSubject): number {
  return factors.findIndex((f) => f.factor === holding.factor && f.riskClass === holding.riskClass);
}

/** For each class, the factor whose moves another one takes. */
export type Proxies = Record<RiskClass, Readonly<Record<string, string>>>;
