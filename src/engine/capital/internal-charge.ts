import type { Charge } from './standardised-charge';

/**
 * The larger of the latest VaR and the multiplier times the mean VaR. `vars` are 10-day VaRs at
 * 99%, newest first. A negative VaR is charged nothing.
 */
export function internalModelCharge(vars: readonly number[], multiplier: number): Charge {
  const mean = vars.reduce((sum, value) => sum + Math.max(0, value), 0) / vars.length;
  const excess = Math.max(0, vars[0] - multiplier * mean);
  const unmatched = { long: null, short: null };
  return {
    charge: multiplier * mean + excess,
    working: [
      {
        step: 'mean_var',
        part: String(vars.length),
        ...unmatched,
        base: mean,
        rate: multiplier,
        charge: multiplier * mean,
      },
      { step: 'latest_var', part: null, ...unmatched, base: excess, rate: 1, charge: excess },
    ],
  };
}
