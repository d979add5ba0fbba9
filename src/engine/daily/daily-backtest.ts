import { type Sensitivities, unitStudentTail } from '../joint/joint-model';
import type { Outcome } from '../scoring/loss-scores';
import { DAILY_DEGREES_OF_FREEDOM, DailyModel } from './daily-model';
import type { DailyMoves } from './daily-moves';
import { tiltedVolatility } from './daily-risk';

interface DayOutcome extends Outcome {
  readonly day: string;
}

interface TestedPortfolio {
  readonly sensitivities: Sensitivities;
  /** The money that it loses on `days[t]`. */
  lossOn(t: number): number;
}

/** A day is backtested once every factor held has this many days of history before it. */
const LEAST_DAYS = 100;

/** For each portfolio, the loss on each of the last days, and the previous day's one-day VaR. */
export function backtestDailyModel(
  history: DailyMoves,
  portfolios: readonly TestedPortfolio[],
  tailProbability: number,
  lastDays: number,
): DayOutcome[][] {
  const { days, moves } = history;
  const unit = unitStudentTail(DAILY_DEGREES_OF_FREEDOM, tailProbability).var;
  const starts = moves.map((column) => column.findIndex((move) => !Number.isNaN(move)));
  const firstDays = portfolios.map(({ sensitivities }) => {
    const held = starts.filter((_, factor) => sensitivities[factor] !== 0);
    return held.length > 0 ? Math.max(...held) + LEAST_DAYS : Infinity;
  });
  const model = new DailyModel(history);
  const records = portfolios.map((): DayOutcome[] => []);
  for (let t = Math.max(1, days.length - lastDays); t < days.length; t++) {
    const forecast = model.forecast(days[t - 1], 1);
    portfolios.forEach((portfolio, p) => {
      if (t < firstDays[p]) return;
      const limit = unit * tiltedVolatility(forecast, portfolio.sensitivities);
      records[p].push({ day: days[t], var: limit, loss: portfolio.lossOn(t) });
    });
  }
  return records;
}
