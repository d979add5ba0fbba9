import type { FactorKind } from '../market/daily-market';
import type { DailyMoves } from './daily-moves';
import type { DailyForecast } from './daily-risk';

// The constants in this file were calibrated on market data up to 2012.

/** The daily decays of three equally weighted EWMAs, with memories of 7, 33 and 500 days. */
export const DAILY_DECAYS = [0.85, 0.97, 0.998] as const;
export const DAILY_DEGREES_OF_FREEDOM = 5;
export const WEEK_DAYS = 5;
export const DAILY_MODEL_NAME = `EWMA(${DAILY_DECAYS.join()})-tilted-t(${DAILY_DEGREES_OF_FREEDOM})`;

/**
 * By horizon in days. `weeklyShare` of the covariance comes from five-day moves, which capture
 * trends and markets that close at different hours. `margin` scales the volatility down, as a
 * ten-day tail is thinner than a one-day tail. `equityTilt` rises, as it is also more skewed.
 */
export const DAILY_HORIZONS = {
  1: { weeklyShare: 0, margin: 1, equityTilt: 0.05 },
  10: { weeklyShare: 0.5, margin: 0.95, equityTilt: 0.15 },
} as const;
export type DailyHorizon = keyof typeof DAILY_HORIZONS;

export const TREND_DECAY = DAILY_DECAYS[1];
const TREND_SHARE = 0.2;

/**
 * A factor's tilt, in the units of its move: a skew term that is added to the volatility of a loss.
 * A price tilts down, since shares fall harder than they rise. A currency or a yield tilts towards
 * `trend`, its recent mean daily move.
 */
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
 * The daily model's forecasts over a history. The sums are updated day by day, so forecasts asked
 * for in date order cost one pass in all. Asking for an earlier day starts again.
 */
export class DailyModel {
  private memories: Memory[] = [];
  private taken = Infinity;

  constructor(private readonly history: DailyMoves) {}

  /**
   * The forecast made at the close of `day`. The weights of a factor with a shorter history are
   * rescaled to add up to 1, so that its variance is the same as if it were modelled alone.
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

/** sums = decay·sums + moves·moves′. It skips a factor that has had no quote, whose sums are 0. */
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
