import type { ShortfallOutcome } from '../../scoring/shortfall-test';
import type { Book } from '../book';
import { type BookMethod, type BookMethodOptions, windowOf } from '../methods/book-method';
import { FactorMoves } from '../valuation/factor-moves';
import { CONFIDENCES, wholeBook } from './book-var';

/** The internal-model charge averages the ten-day VaR of this many days, today included. */
export const CHARGE_DAYS = 60;

export interface BookBacktest {
  /** The days forecast, oldest first. */
  readonly days: readonly string[];
  /** For each of `CONFIDENCES`, each day's one-day forecast and loss. */
  readonly records: readonly (readonly ShortfallOutcome[])[];
  /** The ten-day 99% VaR on each of the last `CHARGE_DAYS` − 1 of `days`, oldest first. */
  readonly recentTenDayVars: readonly number[];
}

/** The loss that today's holdings would make on each past day's moves. */
export function hypotheticalLosses(book: Book): Float64Array {
  return wholeBook(book).revaluer.losses(new FactorMoves(book.history.moves));
}

/**
 * Forecasts each of the last `wantedDays` days from the window before it, and pairs the forecast
 * with that day's hypothetical loss. A short history gives fewer days, or none.
 */
export function backtestBook(
  book: Book,
  method: BookMethod,
  options: BookMethodOptions,
  wantedDays: number,
): BookBacktest {
  const revaluer = wholeBook(book).revaluer;
  const losses = hypotheticalLosses(book);
  const first = Math.max(book.windowDays, losses.length - wantedDays);
  const forecaster = method.forecaster(book, options);
  const records = CONFIDENCES.map((): ShortfallOutcome[] => []);
  const recentTenDayVars: number[] = [];
  for (let day = first; day < losses.length; day++) {
    const forecast = forecaster(windowOf(book, day));
    const outcomes = forecast.outcomes(revaluer, 1);
    CONFIDENCES.forEach((confidence, level) =>
      records[level].push({ ...forecast.tail(outcomes, 1 - confidence), loss: losses[day] }),
    );
    if (losses.length - day < CHARGE_DAYS) {
      recentTenDayVars.push(forecast.tail(forecast.outcomes(revaluer, 10), 0.01).var);
    }
  }
  return { days: book.history.days.slice(first), records, recentTenDayVars };
}
