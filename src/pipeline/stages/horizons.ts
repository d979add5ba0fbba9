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
