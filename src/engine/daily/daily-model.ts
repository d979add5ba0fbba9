import type { FactorKind } from '../market/daily-market';
import type { DailyMoves } from './daily-moves';
import type { DailyForecast } from './daily-risk';

// The constants were chosen on the years to 2012.

/** A third of the weight each: on the last week, the last weeks, and the last years. */
export const DAILY_DECAYS = [0.85, 0.97, 0.998] as const;
export const DAILY_DEGREES_OF_FREEDOM = 5;
export const WEEK_DAYS = 5;
export const DAILY_MODEL_NAME = `EWMA(${DAILY_DECAYS.join()})-tilted-t(${DAILY_DEGREES_OF_FREEDOM})`;

/**
 * Weekly moves hold what same-day moves miss: markets that close at different hours, and trends.
 * Ten days' tail is thinner than one day's, which the margin allows for, and is more lopsided.
 */
export const DAILY_HORIZONS = {
  1: { weeklyShare: 0, margin: 1, equityTilt: 0.05 },
  10: { weeklyShare: 0.5, margin: 0.95, equityTilt: 0.15 },
} as const;
export type DailyHorizon = keyof typeof DAILY_HORIZONS;

export const TREND_DECAY = DAILY_DECAYS[1];
const TREND_SHARE = 0.2;

/** Shares fall harder than they rise. Currencies and yields tend to go on with their mean daily move. */
export function factorTilt(
  kind: FactorKind,
  horizonDays: DailyHorizon,
  volatility: number,
  trend: number,
): number {
  return kind === 'price'
    ? -DAILY_HORIZONS[horizonDays].equityTilt * volatility
    : TREND_SHARE * horizonDays * trend;
}

/** Exponentially weighted sums. Products are packed as a lower triangle. */
interface Memory {
  readonly decay: number;
  readonly weights: Float64Array;
  readonly totals: Float64Array;
  readonly daily: Float64Array;
  readonly weekly: Float64Array;
}

/**
 * The daily model, walking through a history. Each day is taken in once, so forecasts asked for in
 * the order of their days cost one pass in all.
 */
export class DailyModel {
  private memories: Memory[] = [];
  private taken = Infinity;

  constructor(private readonly history: DailyMoves) {}

  /**
   * The next days' moves, as known at the close of `day`. A factor with a shorter history has its
   * weights scaled up to one, so it keeps the variance it would have alone.
   */
  forecast(day: string, horizonDays: DailyHorizon): DailyForecast {
    this.walkTo(day);
    const { weeklyShare, margin } = DAILY_HORIZONS[horizonDays];
    const { factors } = this.history;
    const covariance = factors.map(() => factors.map(() => 0));
    const size = (margin * margin * horizonDays) / this.memories.length;
    for (const { weights, daily, weekly } of this.memories) {
      const scales = weights.map((weight) => weight && Math.sqrt(size / weight));
      for (let i = 0, at = 0; i < factors.length; i++) {
        for (let j = 0; j <= i; j++, at++) {
          const product = (1 - weeklyShare) * daily[at] + (weeklyShare * weekly[at]) / WEEK_DAYS;
          covariance[j][i] = covariance[i][j] += scales[i] * scales[j] * product;
        }
      }
    }
    const { weights, totals } = this.memories[DAILY_DECAYS.indexOf(TREND_DECAY)];
    const tilt = factors.map(({ kind }, i) =>
      factorTilt(
        kind,
        horizonDays,
        Math.sqrt(covariance[i][i]),
        weights[i] && totals[i] / weights[i],
      ),
    );
    return { covariance, tilt, degreesOfFreedom: DAILY_DEGREES_OF_FREEDOM };
  }

  private walkTo(day: string): void {
    const { days, moves } = this.history;
    const end = days.findLastIndex((one) => one <= day) + 1;
    if (end < this.taken) {
      const [count, pairs] = [moves.length, (moves.length * (moves.length + 1)) / 2];
      this.taken = 0;
      this.memories = DAILY_DECAYS.map((decay) => ({
        decay,
        weights: new Float64Array(count),
        totals: new Float64Array(count),
        daily: new Float64Array(pairs),
        weekly: new Float64Array(pairs),
      }));
    }
    while (this.taken < end) this.take(this.taken++);
  }

  private take(t: number): void {
    const { moves } = this.history;
    const [today, week] = [new Float64Array(moves.length), new Float64Array(moves.length)];
    moves.forEach((column, i) => {
      if (!Number.isNaN(column[t])) [today[i], week[i]] = [column[t], weekTo(column, t)];
    });
    for (const { decay, weights, totals, daily, weekly } of this.memories) {
      for (let i = 0; i < moves.length; i++) {
        weights[i] = decay * weights[i] + Number(!Number.isNaN(moves[i][t]));
        totals[i] = decay * totals[i] + today[i];
      }
      addProducts(daily, decay, today, weights);
      addProducts(weekly, decay, week, weights);
    }
  }
}

/** A factor with no weight has had no move, so its products are still 0. */
function addProducts(
  sums: Float64Array,
  decay: number,
  moves: Float64Array,
  weights: Float64Array,
): void {
  for (let i = 0; i < moves.length; i++) {
    if (weights[i] === 0) continue;
    const move = moves[i];
    for (let j = 0, at = (i * (i + 1)) / 2; j <= i; j++, at++)
      sums[at] = decay * sums[at] + move * moves[j];
  }
}

/** The move over the week that ends on day `t`. */
export function weekTo(moves: Float64Array, t: number): number {
  let total = 0;
  for (let day = Math.max(0, t + 1 - WEEK_DAYS); day <= t; day++) total += moves[day] || 0;
  return total;
}
