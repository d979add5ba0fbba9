import { groupBy } from '../../../../engine/numerics/group-by';
import type { UserScenarioRow } from '../../../../ingest/dataset';
import { say } from '../../../../vocabulary/text';
import { statedMove } from '../../scenarios/user-scenarios';
import {
  type BookScenario,
  lacking,
  monthlyMoves,
  type MonthlyScenarios,
  summed,
} from './book-scenario';
import type { ScenarioFactors } from './scenario-factors';

/** The expected moves of the factors left out come from the monthly model, where it has them. */
export function bookUserScenarios(
  book: ScenarioFactors,
  rows: readonly UserScenarioRow[],
  monthly: MonthlyScenarios,
): BookScenario[] {
  return [...groupBy(rows, (row) => row.scenario)].map(([name, own]) => {
    const others =
      own[0].others === 'expected' ? monthlyMoves(name, book, monthly) : book.factors.map(() => 0);
    const moves = book.factors.map((factor, i) => statedMove(own, factor) ?? others[i]);
    const missing = lacking(book, moves);
    const remark = say(
      `With no monthly history to give an expected move, these stay still: ${missing}.`,
      `下列因子沒有月資料可求條件期望值，故維持不變：${missing}。`,
    );
    return {
      name,
      family: 'user',
      title: say(name, name),
      remark: missing ? remark : undefined,
      lossOf: summed(book.lossUnder(moves.map((move) => move ?? 0))),
    };
  });
}
