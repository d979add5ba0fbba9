import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { BAND_YEARS, yieldAt } from '../../../engine/rates/maturity-bands';
import { Refusal } from '../../../engine/refusal';
import type { PartialMoves } from '../../../engine/scenarios/expected-moves';
import type { Wording } from '../../../engine/wording';
import { unknownScenarioFactors } from '../../../ingest/quality/scenario-factors';
import type { UserScenarioRow } from '../../../ingest/scenario-rows';
import type { RiskFactor } from '../challenger/market-moves';
import type { FactorPosition } from '../portfolios';
import type { Scenario } from './scenario';

const EXPECTED: Wording = [
  'The factors that it leaves out move by their expected value given the rest.',
  '未列出的風險因子依條件期望值變動。',
];
const STILL: Wording = ['The factors that it leaves out stay still.', '未列出的風險因子維持不變。'];

export function usersScenarios(
  rows: readonly UserScenarioRow[],
  factors: readonly RiskFactor[],
  holdings: readonly FactorPosition[],
  complete: (moves: PartialMoves) => number[],
): Scenario[] {
  const unknown = unknownScenarioFactors(rows, [...factors, ...holdings]);
  if (unknown.length > 0) {
    throw new Refusal(
      unknown.map(({ place, message }) => `The scenario file, ${place}: ${message}`).join('\n'),
    );
  }
  return [...groupBy(rows, (row) => row.scenario)].map(([name, own]) => {
    const stated = factors.map((factor) => statedMove(own, factor));
    const follows = own[0].others === 'expected';
    const shock = follows
      ? { moves: complete(stated), expected: stated.map((move) => move === null) }
      : { moves: stated.map((move) => move ?? 0) };
    return { name, family: 'user', title: [name, name], remark: follows ? EXPECTED : STILL, shock };
  });
}

/** A curve moves along the line between the tenors given, and in parallel outside them. */
export function statedMove(
  rows: readonly UserScenarioRow[],
  { riskClass, factor, band }: RiskFactor,
): number | null {
  const points = [factor, ALL]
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
