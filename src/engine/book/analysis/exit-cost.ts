import { sumOf } from '../../numerics/moments';
import { blackScholes } from '../instruments/black-scholes';
import type { DebtPosition } from '../position';
import type { Holding } from '../valuation/holding';

/** Half the bid–ask spread of a stressed market. */
interface HalfSpreads {
  readonly equityBp: number;
  readonly fxBp: number;
  readonly governmentYieldBp: number;
  readonly otherYieldBp: number;
  readonly volatilityPoints: number;
}

/**
 * What closing a holding costs beyond its mid price, in NT$ thousands. An option pays the
 * underlying's half-spread on its delta, and the volatility half-spread on its vega. The
 * interest-rate leg of a repo or a future costs nothing.
 */
export function exitCost(holding: Holding, spreads: HalfSpreads): number {
  const { position, assetClass, payoff, exposure, legOf } = holding;
  if (legOf !== undefined) return 0;
  if (payoff.kind === 'debt') {
    const slope = sumOf(
      payoff.flows,
      ({ presentValue, years, rate }) => (presentValue * years) / (1 + rate),
    );
    const government = (position as DebtPosition).issuer === 'government';
    return (
      (Math.abs(slope) * (government ? spreads.governmentYieldBp : spreads.otherYieldBp)) / 1e4
    );
  }
  const onPrice =
    (Math.abs(exposure) * (assetClass === 'fx' ? spreads.fxBp : spreads.equityBp)) / 1e4;
  if (payoff.kind !== 'option') return onPrice;
  return (
    onPrice +
    (Math.abs(payoff.units * blackScholes(payoff.terms).vega) * spreads.volatilityPoints) / 100
  );
}
