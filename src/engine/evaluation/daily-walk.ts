import { monthsBefore } from '../calendar/day-count';
import { rootWeights } from '../book/methods/day-weights';
import {
  type ChallengerConstants,
  estimateJointModel,
  jointTailRisk,
  type Sensitivities,
} from '../joint/joint-model';
import { DailyModel } from '../daily/daily-model';
import { type DailyMoves, lossOn } from '../daily/daily-moves';
import { type DailyForecast, dailyTailRisk } from '../daily/daily-risk';
import type { Side } from '../garch/tail-risk';
import { groupBy } from '../numerics/group-by';
import { normalQuantile } from '../numerics/normal';
import { sampleTail } from '../numerics/sample-tail';
import { binaryLoss, type Outcome, pinballRatio } from '../scoring/loss-scores';
import { RECORD_TAIL } from './walk-forward';

const [HORIZON, STRIDE, CHALLENGER_MONTH_DAYS, FIVE_YEARS_DAYS] = [10, 5, 21, 1250] as const;
const SIDES = [
  ['long', 1],
  ['short', -1],
] as const;

export interface DailyWalkOptions {
  /** Names from `dailyMethods`. */
  readonly methods: readonly string[];
  /** The months of history needed before the first forecast. */
  readonly windowMonths: number;
  /** The most month-ends that the challenger is estimated from. */
  readonly historyMonths: number;
  readonly challenger: ChallengerConstants;
}

/** All that a method may know at the close of a day. */
interface DailyPast {
  readonly forecast: DailyForecast;
  readonly sensitivities: Sensitivities;
  /** The last `count` losses over `days` days each, ending `stride` days apart, oldest first. */
  losses(days: number, stride: number, count: number): number[];
}

/** Gives the ten-day 99% VaR. */
type DailyMethod = (past: DailyPast, options: DailyWalkOptions) => number;

export const dailyMethods: Record<string, DailyMethod> = {
  daily: ({ forecast, sensitivities }) => dailyTailRisk(forecast, sensitivities, RECORD_TAIL).var,
  // The 21-day months end on the forecast day, so that the data are as fresh as other methods'.
  challenger({ losses }, { historyMonths, challenger }) {
    const months = losses(CHALLENGER_MONTH_DAYS, CHALLENGER_MONTH_DAYS, historyMonths - 1);
    return (
      jointTailRisk(estimateJointModel([months], challenger), [1], RECORD_TAIL).var / Math.SQRT2
    );
  },
  ewma({ losses }) {
    const days = losses(1, 1, 150);
    const deviation = Math.hypot(
      ...rootWeights(days.length, 0.94).map((root, t) => root * days[t]),
    );
    return -normalQuantile(RECORD_TAIL) * Math.sqrt(HORIZON) * deviation;
  },
  historical: ({ losses }) =>
    sampleTail(Float64Array.from(losses(HORIZON, 1, FIVE_YEARS_DAYS)), RECORD_TAIL).var,
};

/** A ten-day VaR made at the close of `date`, and the loss of the ten days that followed. */
export interface DailyStep extends Outcome {
  readonly factor: string;
  readonly date: string;
  readonly side: Side;
  readonly method: string;
}

/** Forecasts every fifth day, for each position held long and short, unless a gap in quotes follows. */
export function walkDays(
  history: DailyMoves,
  positions: ReadonlyMap<string, Sensitivities>,
  options: DailyWalkOptions,
): DailyStep[] {
  const { days, moves } = history;
  const walked = [...positions].map(([factor, long]) => {
    const held = moves.filter((_, i) => long[i] !== 0);
    const quoted = days.map((_, t) => held.every((column) => !Number.isNaN(column[t])));
    const path = new Float64Array(days.length);
    for (let t = 1; t < days.length; t++) path[t] = path[t - 1] + lossOn(history, long, t);
    return { factor, long, quoted, path, start: quoted.indexOf(true) - 1 };
  });
  const model = new DailyModel(history);
  const steps: DailyStep[] = [];
  for (let t = 0; t + HORIZON < days.length; t += STRIDE) {
    const [date, since] = [days[t], monthsBefore(days[t], options.windowMonths)];
    const forecast = model.forecast(date, HORIZON);
    for (const { factor, long, quoted, path, start } of walked) {
      if (!(days[start] <= since) || quoted.slice(t, t + HORIZON + 1).includes(false)) continue;
      for (const [side, sign] of SIDES) {
        const losses: DailyPast['losses'] = (span, stride, count) => {
          const found: number[] = [];
          for (let end = t; end - span >= start && found.length < count; end -= stride)
            found.push(sign * (path[end] - path[end - span]));
          return found.reverse();
        };
        const past = { forecast, sensitivities: long.map((size) => sign * size), losses };
        const loss = sign * (path[t + HORIZON] - path[t]);
        for (const method of options.methods)
          steps.push({
            factor,
            date,
            side,
            method,
            var: dailyMethods[method](past, options),
            loss,
          });
      }
    }
  }
  return steps;
}

export interface DailyScore extends Record<Side, number> {
  readonly method: string;
  /** The number of forecasts on each side. `long` and `short` are their exceedance rates. */
  readonly forecasts: number;
  /** Pinball loss ÷ the challenger's (geometric mean over factors and sides), if that was run. */
  readonly pinballRatio: number | null;
}

export function scoreDays(steps: readonly DailyStep[]): DailyScore[] {
  const byMethod = groupBy(steps, (step) => step.method);
  const benchmark = byMethod.get('challenger') ?? [];
  return [...byMethod].map(([method, record]) => {
    const [long, short] = SIDES.map(([side]) => binaryLoss(record.filter((s) => s.side === side)));
    const ratio = pinballRatio(record, benchmark, (step) => step.side + step.factor, RECORD_TAIL);
    return { method, forecasts: record.length / SIDES.length, long, short, pinballRatio: ratio };
  });
}
