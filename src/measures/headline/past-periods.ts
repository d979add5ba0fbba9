// What today's positions would have lost in each past period.
import { addMonths, lastDayOf, type Month } from '../../engine/calendar/month';
import type { DailyMoves } from '../../engine/daily/daily-moves';
import { sum, sumOf } from '../../engine/numerics/moments';
import { episodeMoves } from '../../engine/scenarios/episodes';
import type { PartialMoves } from '../../engine/scenarios/expected-moves';
import type { Portfolio } from '../../portfolios/portfolio';
import type { RiskFactor } from '../../portfolios/risk-factor';
import type { Shock } from '../../portfolios/shock';

/** One past period: how the markets moved in it, and which factors had quotes. */
interface Period {
  readonly day: string;
  readonly shock: Shock;
  readonly observed: PartialMoves;
}

export interface PastPeriods {
  readonly horizonDays: 10 | 20;
  readonly periods: readonly Period[];
}

/** A factor with no quotes stands still. */
const periodOf = (factors: readonly RiskFactor[], day: string, observed: PartialMoves): Period => ({
  day,
  observed,
  shock: { factors, moves: observed.map((move) => move ?? 0) },
});

/** `history` has each factor's monthly moves, all ending in `month`. */
export function pastMonths(
  factors: readonly RiskFactor[],
  history: readonly (readonly number[])[],
  month: Month,
): PastPeriods {
  const length = Math.max(0, ...history.map((moves) => moves.length));
  const periods = Array.from({ length }, (_, t) => {
    const age = length - 1 - t;
    return periodOf(factors, lastDayOf(addMonths(month, -age)), episodeMoves(history, age, 1));
  });
  return { horizonDays: 20, periods };
}

/** The ten days that end on each day. A curve's bands between and beyond its daily tenors are inferred from them. */
export function pastTenDays(
  factors: readonly RiskFactor[],
  { days, moves }: DailyMoves,
): PastPeriods {
  const periods = days.slice(10).map((day, t) => {
    const sums = moves.map((column) =>
      column.subarray(t + 1, t + 11).reduce((sum, move) => sum + move, 0),
    );
    return periodOf(
      factors,
      day,
      sums.map((sum) => (Number.isNaN(sum) ? null : sum)),
    );
  });
  return { horizonDays: 10, periods };
}

export interface PastLosses {
  readonly horizonDays: PastPeriods['horizonDays'];
  readonly days: readonly string[];
  readonly losses: Float64Array;
  /** The share of the portfolio's risk that had quotes, averaged over these periods. */
  readonly shareReplayed: number;
}

/**
 * The losses in those periods whose quotes carry at least `leastCoverage` of the portfolio's risk.
 * Each factor's risk is its sensitivity times its volatility.
 */
export function lossesIn(
  { horizonDays, periods }: PastPeriods,
  portfolio: Portfolio,
  volatilities: readonly number[],
  leastCoverage: number,
): PastLosses {
  const risks = portfolio.sensitivities().map((size, i) => Math.abs(size) * volatilities[i]);
  const held = [...risks.keys()].filter((i) => risks[i] > 0);
  const whole = sum(risks);
  const [days, losses, shares]: [string[], number[], number[]] = [[], [], []];
  for (const { day, shock, observed } of periods) {
    const share = sumOf(held, (i) => (observed[i] === null ? 0 : risks[i])) / whole;
    if (!(share > 0 && share >= leastCoverage)) continue;
    days.push(day);
    losses.push(portfolio.lossUnder(shock));
    shares.push(share);
  }
  return {
    horizonDays,
    days,
    losses: Float64Array.from(losses),
    shareReplayed: sum(shares) / shares.length,
  };
}
