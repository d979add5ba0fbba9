import type { FactorSubject } from '../vocabulary/subject';
import type { RiskFactor } from './risk-factor';
import type { Shock } from './shock';

/** One currency or market of the monthly exposures, or (with factor ALL) one asset class of a trading book. */
export interface PortfolioPart extends FactorSubject {
  lossUnder(shock: Shock): number;
}

/**
 * What a bank or the system holds, as a scenario sees it. Amounts are NT$ thousands, and a loss is
 * positive. Making and shocking one needs no run and no I/O.
 */
export interface Portfolio {
  /** The factors that it is valued on. It need not be exposed to all of them. */
  readonly factors: readonly RiskFactor[];
  /** The currencies, markets and curves in which it lists a position. */
  readonly markets: readonly FactorSubject[];
  /** Whether it knows its options and its issuers, so that volatilities and spreads can move its value. */
  readonly hasInstruments: boolean;
  readonly parts: readonly PortfolioPart[];
  /** For each factor, the loss per unit of a small move. */
  sensitivities(): readonly number[];
  lossUnder(shock: Shock): number;
}
