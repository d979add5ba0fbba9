import type { BookPart } from '../../../../engine/book/analysis/book-var';
import type { Spell } from '../../../../engine/book/analysis/replay';
import type { Holding } from '../../../../engine/book/valuation/holding';
import { sumOf } from '../../../../engine/numerics/moments';
import type { RiskFactor } from '../../challenger/market-moves';
import type { Scenario } from '../../scenarios/scenario';
import {
  type ScenarioMoveRow,
  type ScenarioRow,
  storedMove,
} from '../../scenarios/scenario-tables';
import type { ScenarioFactors } from './scenario-factors';

/** Without `lossOf` it cannot be applied, and the remark says why. */
export interface BookScenario extends Omit<Scenario, 'shock'> {
  readonly spell?: Spell;
  readonly lossOf?: (part: BookPart) => number;
}

/** What the scenarios of the monthly exposures came to. All are empty in a month without those. */
export interface MonthlyScenarios {
  readonly factors: readonly RiskFactor[];
  readonly list: readonly ScenarioRow[];
  readonly moves: readonly ScenarioMoveRow[];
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

export function lacking({ factors }: ScenarioFactors, moves: readonly (number | null)[]): string {
  const names = factors.flatMap(({ riskClass, factor }, i) =>
    moves[i] === null ? `${riskClass}/${factor}` : [],
  );
  return [...new Set(names)].join(', ');
}
