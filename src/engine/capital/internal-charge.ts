import { sumOf } from '../numerics/moments';
import { type Charge, chargeOf, chargeStep, type ChargeStep } from './standardised-charge';

/**
 * Basel 2.5's two terms, one on VaR and one on stressed VaR. Each is the larger of the latest figure
 * and the multiplier times the mean. Both lists hold 10-day figures at 99%, newest first, and an
 * empty list has no term. A negative VaR is charged nothing.
 */
export function internalModelCharge(
  vars: readonly number[],
  multiplier: number,
  stressedVars: readonly number[] = [],
): Charge {
  const term = (name: string, figures: readonly number[]): ChargeStep[] => {
    if (figures.length === 0) return [];
    const mean = sumOf(figures, (value) => Math.max(0, value)) / figures.length;
    const excess = Math.max(0, figures[0] - multiplier * mean);
    return [
      chargeStep(`mean_${name}`, String(figures.length), [], mean, multiplier),
      chargeStep(`latest_${name}`, null, [], excess, 1),
    ];
  };
  return chargeOf([...term('var', vars), ...term('stressed_var', stressedVars)]);
}
