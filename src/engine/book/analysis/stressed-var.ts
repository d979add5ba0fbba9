import {
  STRESS_DAYS,
  type StressedRisk,
  stressedRisk,
  worstYear,
  type Year,
  yearsOf,
} from '../../capital/stressed-year';
import { sum } from '../../numerics/moments';
import type { Book } from '../book';
import { commonMoves } from '../../market/common-days';
import { FactorMoves } from '../valuation/factor-moves';
import { type BookPart, classParts, wholeBook } from './book-var';

export interface BookStress {
  /** The first day on which all the book's factors were quoted. */
  readonly since: string;
  /** The loss of today's holdings on each day since then. */
  readonly dailyLosses: Float64Array;
  /** The whole book and each class, in the whole book's worst year. Empty when there is no full year. */
  readonly parts: readonly (StressedRisk & Pick<BookPart, 'assetClass'> & { year: Year })[];
}

/** Revalues today's holdings over every run of ten days in the daily history, however far back it goes. */
export function bookStress(book: Book, staleDays: number): BookStress {
  const { starts, days, moves } = commonMoves(book.factors, {
    since: '',
    moves: 0,
    longestStepDays: staleDays,
  });
  let unbroken = 0;
  const complete = days.map((_, t) => {
    unbroken = starts[t] === days[t - 1] ? unbroken + 1 : 1;
    return unbroken >= STRESS_DAYS;
  });
  const periods = new FactorMoves(
    moves.map((column) =>
      column.map((_, t) => (complete[t] ? sum(column.subarray(t + 1 - STRESS_DAYS, t + 1)) : 0)),
    ),
  );
  const parts = [wholeBook(book), ...classParts(book)];
  const losses = parts.map((part) =>
    part.revaluer.losses(periods).map((loss, t) => (complete[t] ? loss : NaN)),
  );
  const year = worstYear(losses[0], yearsOf(days));
  return {
    since: starts[0],
    dailyLosses: parts[0].revaluer.losses(new FactorMoves(moves)),
    parts: parts.flatMap(({ assetClass }, p) => {
      const risk = year && stressedRisk(losses[p], year);
      return risk ? { assetClass, year, ...risk } : [];
    }),
  };
}
