import type { JointModel } from '../challenger/joint-model';
import { studentCdf } from '../numerics/student';
import { type ExposedPortfolio, scenarioLoss } from './revaluation';

export interface ReverseScenario {
  readonly moves: readonly number[];
  /** Mahalanobis distance from no move, in standard deviations. */
  readonly distance: number;
  /** Of a loss at least as large in a month. Exact for a linear portfolio, else to first order. */
  readonly probability: number;
}

const TOLERANCE = 1e-10;
/** Whole steps settle quickly unless prices move by more than about their own size. */
const STEP_SIZES = [1, 0.4, 0.1];

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, i) => sum + value * b[i], 0);

/**
 * The most plausible move that loses `target`: the x of least x′Σ⁻¹x with loss(x) = target, or
 * `undefined` if none is found. There x = λΣg, with g the loss's gradient, so the closed form of
 * the linear case, Σg·target/(g′Σg), is repeated on the tangent until it settles (Hasofer and Lind).
 * Σ is never inverted, and may be singular.
 */
export function reverseStress(
  model: JointModel,
  portfolio: ExposedPortfolio,
  target: number,
): ReverseScenario | undefined {
  const held = portfolio.sensitivities.flatMap((s, i) => (s === 0 ? [] : [i]));
  const pick = <Value>(values: readonly Value[]): Value[] => held.map((i) => values[i]);
  const own = { sensitivities: pick(portfolio.sensitivities), isPrice: pick(portfolio.isPrice) };
  const columns = model.covariance.map(pick);
  for (const stepSize of STEP_SIZES) {
    const weights = settle(pick(columns), own, target, stepSize);
    if (weights === undefined) continue;
    const moves = columns.map((row) => dot(row, weights));
    const distance = Math.sqrt(dot(weights, pick(moves)));
    const freedom = model.degreesOfFreedom;
    const probability = studentCdf(-distance * Math.sqrt(freedom / (freedom - 2)), freedom);
    return { moves, distance, probability };
  }
  return undefined;
}

/** The u of the move x = Σu. */
function settle(
  covariance: readonly (readonly number[])[],
  portfolio: ExposedPortfolio,
  target: number,
  stepSize: number,
): number[] | undefined {
  let weights = covariance.map(() => 0);
  let moves = weights;
  for (let step = 0; step < 100 / stepSize; step++) {
    const gradient = portfolio.sensitivities.map((s, i) =>
      portfolio.isPrice[i] ? s * Math.exp(moves[i]) : s,
    );
    const direction = covariance.map((row) => dot(row, gradient));
    const shortfall = target - scenarioLoss(portfolio, moves);
    const scale = (shortfall + dot(gradient, moves)) / dot(gradient, direction);
    if (!Number.isFinite(scale)) return undefined;
    const changes = direction.map((value, i) => scale * value - moves[i]);
    const settled = dot(changes, changes) <= 1e-16 * dot(moves, moves);
    if (settled && scale > 0 && Math.abs(shortfall) <= TOLERANCE * target) return weights;
    weights = weights.map((weight, i) => weight + stepSize * (scale * gradient[i] - weight));
    moves = moves.map((move, i) => move + stepSize * changes[i]);
  }
  return undefined;
}
