import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { BAND_YEARS, yieldAt } from '../../engine/rates/maturity-bands';
import type { PartialMoves } from '../../engine/scenarios/expected-moves';
import type { UserScenarioRow } from '../../ingest/dataset';
import { type UnknownFactor, unknownScenarioFactors } from '../../ingest/quality/scenario-factors';
import { type Note, note } from '../../vocabulary/notes';
import type { RiskClass } from '../../vocabulary/risk-classes';
import { say, type Text } from '../../vocabulary/text';
import type { FactorPosition } from '../../portfolios/exposures/bank-exposures';
import type { RiskFactor } from '../../portfolios/risk-factors';
import type { Scenario } from './scenario';

const EXPECTED = say(
  'The factors that it leaves out move by their expected value given the rest.',
  '未列出的風險因子依條件期望值變動。',
);
const STILL = say('The factors that it leaves out stay still.', '未列出的風險因子維持不變。');

/** For each class, the factor that stands in for another. */
export type ClassProxies = Record<RiskClass, Readonly<Record<string, string>>>;

/** One file serves every month, so a scenario that this month cannot apply does not stop it. */
export function usersScenarios(
  rows: readonly UserScenarioRow[],
  factors: readonly RiskFactor[],
  holdings: readonly FactorPosition[],
  proxies: ClassProxies,
  complete: (moves: PartialMoves) => number[],
): Scenario[] {
  return [...groupBy(rows, (row) => row.scenario)].map(([name, own]): Scenario => {
    const named = { name, family: 'user', title: say(name, name) } as const;
    const [unknown] = unknownScenarioFactors(own, [...factors, ...holdings]);
    if (unknown) return { ...named, remark: notApplied(unknown) };
    const stated = factors.map((factor) =>
      statedMove(own, factor, proxies[factor.riskClass][factor.factor]),
    );
    const follows = own[0].others === 'expected';
    const shock = follows
      ? { moves: complete(stated), expected: stated.map((move) => move === null) }
      : { moves: stated.map((move) => move ?? 0) };
    return { ...named, remark: follows ? EXPECTED : STILL, shock };
  });
}

function notApplied({ factor, place }: UnknownFactor): Text {
  return say(
    `Not applied: it moves ${factor} (scenario file, ${place}), which has no history in this run.`,
    `未套用：情境檔 ${place} 所列的 ${factor} 在本次執行中沒有歷史資料。`,
  );
}

/** A warning for each of the user's scenarios that was left out. */
export function notesOnUnapplied(scenarios: readonly Scenario[]): Note[] {
  return scenarios.flatMap(({ name, family, shock, remark }) =>
    family === 'user' && !shock && remark ? note('scenario_not_applied', name, remark) : [],
  );
}

export type StatedMove = Pick<UserScenarioRow, 'risk_class' | 'factor' | 'tenor_years' | 'move'>;

/** A curve moves along the line between the tenors given, and in parallel outside them. */
export function statedMove(
  rows: readonly StatedMove[],
  { riskClass, factor, band }: RiskFactor,
  proxy = factor,
): number | null {
  const points = [factor, proxy, ALL]
    .map((name) => rows.filter((row) => row.risk_class === riskClass && row.factor === name))
    .find((found) => found.length > 0)
    ?.sort((a, b) => Number(a.tenor_years) - Number(b.tenor_years));
  if (points === undefined) return null;
  if (band === null) return Math.log1p(points[0].move);
  return yieldAt(
    points.map((point) => point.tenor_years ?? 0),
    points.map(({ move }) => move),
    BAND_YEARS[band - 1],
  );
}
