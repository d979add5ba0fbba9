import type { Row } from '../../db/rows';
import type { BookPart } from '../../engine/book/analysis/book-var';
import type { Episode } from '../../engine/book/analysis/replay';
import type { Holding } from '../../engine/book/valuation/holding';
import { sumOf } from '../../engine/numerics/moments';
import { subjectCode } from '../../vocabulary/subject';
import type { RiskFactor } from '../../portfolios/risk-factors';
import { type Scenario, storedMove } from './scenario';
import { say } from '../../vocabulary/text';
import { type StatedMove, statedMove } from './user-scenarios';
import type { ScenarioFactors } from '../../portfolios/book/book-portfolio';

/** Without `lossOf` it cannot be applied, and the remark says why. */
export interface BookScenario extends Omit<Scenario, 'shock' | 'own'> {
  readonly episode?: Episode;
  readonly lossOf?: (part: BookPart) => number;
  readonly grossLossOf?: (part: BookPart) => number;
}

/** What the scenarios of the monthly exposures came to. All are empty in a month without those. */
export interface MonthlyScenarios {
  readonly factors: readonly RiskFactor[];
  readonly list: readonly Row<'scenarios'>[];
  readonly moves: readonly Row<'scenario_moves'>[];
}

export const summed =
  (lossOf: (holding: Holding) => number) =>
  ({ holdings }: BookPart): number =>
    sumOf(holdings, lossOf);

/** A monthly scenario's move of each of the book's factors; null for one that it does not know. */
export function monthlyMoves(
  name: string,
  { factors }: ScenarioFactors,
  monthly: MonthlyScenarios,
): (number | null)[] {
  const rows = monthly.moves.filter(({ scenario }) => scenario === name);
  return factors.map(({ riskClass, factor, band }) => {
    if (!monthly.factors.some((one) => one.riskClass === riskClass && one.factor === factor))
      return null;
    const row = rows.find(
      (one) => one.risk_class === riskClass && one.factor === factor && one.band === band,
    );
    if (row === undefined) return 0;
    return storedMove(row);
  });
}

/** The stated moves, and `others` for the rest. A factor with neither stays still, and is named. */
export function completed(
  book: ScenarioFactors,
  stated: readonly StatedMove[],
  others: readonly (number | null)[],
): Pick<BookScenario, 'remark' | 'lossOf'> {
  const moves = book.factors.map((factor, i) => statedMove(stated, factor) ?? others[i]);
  const missing = lacking(book, moves);
  const remark = say(
    `With no monthly history to give an expected move, these stay still: ${missing}.`,
    `下列因子沒有月資料可求條件期望值，故維持不變：${missing}。`,
  );
  return {
    remark: missing ? remark : undefined,
    lossOf: summed(book.lossUnder(moves.map((move) => move ?? 0))),
  };
}

export function lacking({ factors }: ScenarioFactors, moves: readonly (number | null)[]): string {
  const names = factors.flatMap((factor, i) => (moves[i] === null ? subjectCode(factor) : []));
  return [...new Set(names)].join(', ');
}
