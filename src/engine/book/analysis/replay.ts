import { addMonths, type Month, monthRange } from '../../calendar/month';
import type { Book } from '../book';
import { commonMoves } from '../../market/common-days';
import { FactorMoves } from '../valuation/factor-moves';
import type { Revaluer } from '../valuation/revaluer';

/** The first and the last month of an episode. */
export type Episode = readonly [first: Month, last: Month];

/** Revalues today's holdings under past calendar months, from the full daily history of the factors. */
export class DailyReplay {
  /** Each factor's total move in each month that has no gap in the quotes. */
  private readonly byMonth = new Map<Month, Float64Array>();

  constructor(book: Book, staleDays: number) {
    const { starts, days, moves, holes } = commonMoves(book.factors, {
      since: '',
      moves: 0,
      longestStepDays: staleDays,
    });
    const monthOfDay = (day: string): Month => day.slice(0, 7) as Month;
    days.forEach((day, t) => {
      const sums = this.byMonth.get(monthOfDay(day)) ?? new Float64Array(moves.length);
      this.byMonth.set(monthOfDay(day), sums);
      moves.forEach((column, f) => (sums[f] += column[t]));
    });
    for (const { from, to } of [{ from: starts[0], to: starts[0] }, ...holes]) {
      for (const month of monthRange(monthOfDay(from), monthOfDay(to))) this.byMonth.delete(month);
    }
  }

  covers([first, last]: Episode): boolean {
    return monthRange(first, last).every((month) => this.byMonth.has(month));
  }

  /** The loss over an episode, in NT$ thousands. Check `covers` first. */
  loss(revaluer: Revaluer, [first, last]: Episode): number {
    const months = monthRange(first, last).map((month) => this.byMonth.get(month) as Float64Array);
    const columns = Array.from(months[0], (_, f) =>
      Float64Array.of(months.reduce((sum, moves) => sum + moves[f], 0)),
    );
    return revaluer.losses(new FactorMoves(columns))[0];
  }

  /** The episode of this many months with the largest loss, if any is covered. */
  worst(revaluer: Revaluer, length: number): Episode | undefined {
    return [...this.byMonth.keys()]
      .map((first): Episode => [first, addMonths(first, length - 1)])
      .filter((episode) => this.covers(episode))
      .map((episode) => ({ episode, loss: this.loss(revaluer, episode) }))
      .sort((a, b) => b.loss - a.loss)
      .at(0)?.episode;
  }
}
