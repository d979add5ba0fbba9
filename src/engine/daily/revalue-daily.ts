import { type JointModel, type Sensitivities, unitStudentTail } from '../joint/joint-model';
import { DAILY_DEGREES_OF_FREEDOM, DailyModel, type DailyHorizon } from './daily-model';
import type { DailyMoves } from './daily-moves';
import { type DailyForecast, dailyTailRisk, tiltedVolatility } from './daily-risk';

interface RevaluedDay {
  readonly day: string;
  readonly loss: number;
  /** The one-day VaR for `day`, forecast the day before. */
  readonly var: number;
  readonly lossSoFar: number;
  /** The VaR for the ten days after `day`. */
  readonly tenDayVar: number;
}

/** An unchanged portfolio at the close of one day. */
export interface PortfolioClose {
  readonly lossSoFar: number;
  /** Of all the positions, at that day's prices. */
  readonly whole: Sensitivities;
  /** Of the positions behind `lossSoFar`, in the factors that have daily quotes. */
  readonly revalued: Sensitivities;
}

export interface Revaluation {
  /** The day on which the positions were reported. */
  readonly since: string;
  /** The monthly (20-day) model. `only` marks the factors with too little daily history. */
  readonly monthly: JointModel & { readonly only: readonly boolean[] };
  readonly tailProbability: number;
}

const MONTH_DAYS = 20;

/**
 * The loss and VaR of unchanged portfolios on each day after `since`. A portfolio is given as its
 * close at `since`, and then on each later day of the history.
 */
export function revalueDaily(
  history: DailyMoves,
  portfolios: readonly (readonly PortfolioClose[])[],
  { since, monthly, tailProbability }: Revaluation,
): RevaluedDay[][] {
  const model = new DailyModel(history);
  const forecastAt = (day: string, horizon: DailyHorizon): DailyForecast =>
    withMonthlyFactors(model.forecast(day, horizon), monthly, horizon / MONTH_DAYS);
  const records = portfolios.map((): RevaluedDay[] => []);
  history.days.forEach((day, t) => {
    if (day <= since) return;
    const [before, after] = [forecastAt(history.days[t - 1], 1), forecastAt(day, 10)];
    portfolios.forEach((closes, p) => {
      const [yesterday, today] = closes.slice(records[p].length);
      records[p].push({
        day,
        loss: today.lossSoFar - yesterday.lossSoFar,
        var: dailyTailRisk(before, yesterday.revalued, tailProbability).var,
        lossSoFar: today.lossSoFar,
        tenDayVar: dailyTailRisk(after, today.whole, tailProbability).var,
      });
    });
  });
  return records;
}

/** Each portfolio's ten-day 99% VaR at the close of each of the last days, newest first. */
export function recentTenDayVars(
  history: DailyMoves,
  portfolios: readonly Sensitivities[],
  monthly: DailyForecast['monthly'],
  lastDays: number,
): number[][] {
  const model = new DailyModel(history);
  const unit = unitStudentTail(DAILY_DEGREES_OF_FREEDOM, 0.01).var;
  const vars = portfolios.map((): number[] => []);
  for (const day of history.days.slice(-lastDays)) {
    const forecast = withMonthlyFactors(model.forecast(day, 10), monthly, 10 / MONTH_DAYS);
    portfolios.forEach((held, p) => vars[p].unshift(unit * tiltedVolatility(forecast, held)));
  }
  return vars;
}

function withMonthlyFactors(
  forecast: DailyForecast,
  monthly: DailyForecast['monthly'],
  months: number,
): DailyForecast {
  if (!monthly?.only.includes(true)) return forecast;
  return {
    ...forecast,
    tilt: forecast.tilt?.map((tilt, i) => (monthly.only[i] ? 0 : tilt)),
    monthly: {
      ...monthly,
      covariance: monthly.covariance.map((row) => row.map((product) => months * product)),
    },
  };
}
