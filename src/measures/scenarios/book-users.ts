import { groupBy } from '../../engine/numerics/group-by';
import type { UserScenarioRow } from '../../ingest/dataset';
import { say } from '../../vocabulary/text';
import { type BookScenario, completed, monthlyMoves, type MonthlyScenarios } from './book-scenario';
import type { ScenarioFactors } from '../../portfolios/book/book-portfolio';

/** The expected moves of the factors left out come from the monthly model, where it has them. */
export function bookUserScenarios(
  book: ScenarioFactors,
  rows: readonly UserScenarioRow[],
  monthly: MonthlyScenarios,
): BookScenario[] {
  return [...groupBy(rows, (row) => row.scenario)].map(([name, own]) => {
    const others =
      own[0].others === 'expected' ? monthlyMoves(name, book, monthly) : book.factors.map(() => 0);
    return { name, family: 'user', title: say(name, name), ...completed(book, own, others) };
  });
}
