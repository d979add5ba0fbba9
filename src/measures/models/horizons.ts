import type { Row } from '../../db/rows';

/** A month is 20 days, so a 10-day figure is the monthly one ÷ √2. */
export function overTenDays(monthly: number): number {
  return monthly / Math.SQRT2;
}

/** The 10-day and the 20-day row of a monthly figure. */
export function atBothHorizons(monthly: Omit<Row<'var'>, 'horizon_days'>): Row<'var'>[] {
  const es = monthly.es === null ? null : overTenDays(monthly.es);
  return [
    { ...monthly, horizon_days: 10, var: overTenDays(monthly.var), es },
    { ...monthly, horizon_days: 20 },
  ];
}

/** For each 10-day VaR above 0, the part that is the model's expected loss. `expectedLoss` is monthly. */
export function driftRows(
  figures: readonly Row<'var'>[],
  expectedLoss: (figure: Row<'var'>, place: number) => number,
): Row<'var_drift'>[] {
  return figures
    .filter(({ horizon_days }) => horizon_days === 10)
    .flatMap((figure, place) => {
      const { risk_class, bank, factor, var: amount } = figure;
      const drift = overTenDays(expectedLoss(figure, place));
      return amount > 0
        ? { risk_class, bank, factor, var: amount, drift, share: drift / amount }
        : [];
    });
}
