import type { Row } from '../db/rows';
import type { Episode } from '../engine/book/analysis/replay';
import { ALL } from '../engine/codes';
import { BAND_YEARS, yieldAt } from '../engine/rates/maturity-bands';
import type { UserScenarioRow } from '../ingest/dataset';
import { isPriceClass, type RiskClass } from '../vocabulary/risk-classes';
import type { RiskFactor } from './risk-factor';

/**
 * A change of the markets, as plain data. Any portfolio can be revalued under any shock: a factor
 * that the shock does not list stays still, and one that the portfolio lacks is passed over.
 */
export interface Shock {
  readonly factors: readonly RiskFactor[];
  /** One for each factor: a log return, or a change of yield as a fraction. */
  readonly moves: readonly number[];
  /** Which of the moves were not given or observed, and are their expected value given the others. */
  readonly expected?: readonly boolean[];
  /** By class, the multiple by which options' implied volatilities change. */
  readonly volatilities?: Readonly<Partial<Record<RiskClass, number>>>;
  /** Added to the yield of debt that is not a government's, as a fraction. */
  readonly spread?: number;
  /** For a historical shock, the months that it comes from. */
  readonly episode?: Episode;
  /** In place of `moves`, a trading book replays its own daily history over `episode`. */
  readonly isReplayed?: boolean;
}

export const NO_SHOCK: Shock = { factors: [], moves: [] };

export function shockOf(
  factors: readonly RiskFactor[],
  moveOf: (factor: RiskFactor) => number,
): Shock {
  return { factors, moves: factors.map(moveOf) };
}

/** The shock's move of each of these factors; null for one that it does not list. */
export function listedMoves(shock: Shock, factors: readonly RiskFactor[]): (number | null)[] {
  const keyOf = ({ riskClass, factor, band }: RiskFactor): string =>
    `${riskClass}/${factor}/${band}`;
  const moves = new Map(shock.factors.map((factor, i) => [keyOf(factor), shock.moves[i]]));
  return factors.map((factor) => moves.get(keyOf(factor)) ?? null);
}

/** The same, with 0 for a factor that it does not list. */
export function movesOn(shock: Shock, factors: readonly RiskFactor[]): readonly number[] {
  return shock.factors === factors
    ? shock.moves
    : listedMoves(shock, factors).map((move) => move ?? 0);
}

/** A move as a person states it: a simple return, or a change of yield at a tenor. Factor ALL is the whole class. */
export type StatedMove = Pick<UserScenarioRow, 'risk_class' | 'factor' | 'tenor_years' | 'move'>;

/**
 * The stated move of one factor, or else of its proxy or its class; null if there is none. A curve moves
 * along the line between the tenors given, and in parallel outside them.
 */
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

type MoveColumns = Pick<Row<'scenario_moves'>, 'risk_class' | 'factor' | 'band' | 'move' | 'unit'>;

/** A log return or a change of yield in a supervisor's units. */
export function moveColumns({ riskClass, factor, band }: RiskFactor, move: number): MoveColumns {
  const [shown, unit] = isPriceClass(riskClass)
    ? [100 * Math.expm1(move), '%' as const]
    : [1e4 * move, 'bp' as const];
  return { risk_class: riskClass, factor, band, move: Number(shown.toPrecision(14)), unit };
}

/** The inverse of `moveColumns`. */
export function storedMove({ move, unit }: MoveColumns): number {
  return unit === 'bp' ? move / 1e4 : Math.log1p(move / 100);
}

/** Moves every yield curve, and nothing else. */
export function curveShock(
  factors: readonly RiskFactor[],
  basisPoints: (currency: string, years: number) => number,
): Shock {
  return shockOf(factors, ({ factor, band }) =>
    band === null ? 0 : basisPoints(factor, BAND_YEARS[band - 1]) / 1e4,
  );
}
