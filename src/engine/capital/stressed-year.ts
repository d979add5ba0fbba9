import { addMonths, type Month } from '../calendar/month';
import { sampleTail } from '../numerics/sample-tail';

/** Twelve calendar months, whose days have the indexes t with `from` ≤ t < `until`. */
export interface Year {
  readonly first: Month;
  readonly last: Month;
  readonly from: number;
  readonly until: number;
}

/** Over ten days: Basel 2.5's VaR at 99%, and FRTB's expected shortfall at 97.5%. */
export interface StressedRisk {
  readonly var: number;
  readonly es: number;
}

export const STRESS_DAYS = 10;
/** A year with fewer known ten-day losses than this gives no stressed VaR. */
const LEAST_PERIODS = 200;

/** Every run of twelve months that lies within the ascending days, oldest first. */
export function yearsOf(days: readonly string[]): Year[] {
  const starts = new Map<Month, number>();
  for (let t = days.length - 1; t >= 0; t--) starts.set(days[t].slice(0, 7) as Month, t);
  const months = [...starts.keys()].reverse();
  return months.flatMap((first, i) => {
    const last = addMonths(first, 11);
    const [from, until] = [starts.get(first)!, starts.get(months[i + 12]) ?? days.length];
    return months[i + 11] === last ? { first, last, from, until } : [];
  });
}

/**
 * Historical simulation on overlapping periods. `losses[t]` is the loss over the ten days that end
 * on day t, or NaN where that is unknown. Undefined when the year has too few of them.
 */
export function stressedRisk(
  losses: Float64Array,
  { from, until }: Year,
): StressedRisk | undefined {
  const known = losses.subarray(from, until).filter((loss) => !Number.isNaN(loss));
  if (known.length < LEAST_PERIODS) return undefined;
  const [{ var: quantile }, { es }] = [sampleTail(known, 0.01), sampleTail(known, 0.025)];
  return { var: Math.max(0, quantile), es: Math.max(0, es) };
}

/** The year with the largest expected shortfall. A tie goes to the latest year. */
export function worstYear(losses: Float64Array, years: readonly Year[]): Year | undefined {
  let worst: { year?: Year; es: number } = { es: 0 };
  for (const year of years) {
    const es = stressedRisk(losses, year)?.es;
    if (es !== undefined && es >= worst.es) worst = { year, es };
  }
  return worst.year;
}
