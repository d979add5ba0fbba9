import type { JointModel } from '../joint/joint-model';
import { findRoot } from '../numerics/find-root';
import { sum, sumOf } from '../numerics/moments';
import { studentCdf } from '../numerics/student';
import { dot } from '../numerics/vectors';
import { type ExposedPortfolio, scenarioLoss } from './revaluation';

export interface ReverseScenario {
  readonly moves: readonly number[];
  /** Mahalanobis distance from no move, in standard deviations. */
  readonly distance: number;
  /** The chance of at least this loss in a month. Exact for a linear portfolio, else to first order. */
  readonly probability: number;
}

const MOST_STEPS = 3000;

/**
 * The most plausible move that loses `target`: the x of least x′Σ⁻¹x with loss(x) = target, or
 * `undefined` if none is found. There x = λΣg, with g the loss's gradient, so the closed form of
 * the linear case, Σg·target/(g′Σg), is iterated on the tangent until it converges (Hasofer and Lind).
 * Σ is never inverted, and may be singular.
 *
 * `revalue` is the true loss, where that has products of moves that `portfolio` leaves out. The move is
 * then stretched until it loses the target. Its direction stays, which is right to first order.
 */
export function reverseStress(
  model: JointModel,
  portfolio: ExposedPortfolio,
  target: number,
  revalue?: (moves: readonly number[]) => number,
): ReverseScenario | undefined {
  const axes = axesOf(portfolio);
  const columns = model.covariance.map((row) => axes.map(({ along }) => along(row)));
  const covariance = axes.map((_, j) => {
    const column = columns.map((row) => row[j]);
    return axes.map(({ along }) => along(column));
  });
  const own = {
    sensitivities: axes.map(({ along }) => along(portfolio.sensitivities)),
    isPrice: axes.map(({ isPrice }) => isPrice),
  };
  const held = columns.filter((_, i) => portfolio.sensitivities[i] !== 0);
  const weights = hasoferLind(covariance, own, target, (u) =>
    sumOf(held, (row) => dot(row, u) ** 2),
  );
  if (weights === undefined) return undefined;
  const found = columns.map((row) => dot(row, weights));
  const stretch = revalue ? stretchTo(target, found, revalue) : 1;
  if (stretch === undefined) return undefined;
  const moves = found.map((move) => stretch * move);
  const distance =
    stretch *
    Math.sqrt(
      dot(
        weights,
        axes.map(({ along }) => along(found)),
      ),
    );
  const freedom = model.degreesOfFreedom;
  const probability = studentCdf(-distance * Math.sqrt(freedom / (freedom - 2)), freedom);
  return { moves, distance, probability };
}

function stretchTo(
  target: number,
  moves: readonly number[],
  revalue: (moves: readonly number[]) => number,
): number | undefined {
  const excess = (stretch: number): number => revalue(moves.map((move) => stretch * move)) - target;
  if (Math.abs(excess(1)) <= 1e-9 * target) return 1;
  const beyond = [1, 1.1, 1.5, 2, 4].find((stretch) => excess(stretch) > 0);
  return beyond && findRoot(excess, 0, beyond);
}

interface Axis {
  readonly isPrice: boolean;
  /** Projects a vector over all the factors onto this axis. */
  readonly along: (vector: readonly number[]) => number;
}

/** Each price that is held, and one axis for all the yields, since the loss is linear in them. */
function axesOf({ sensitivities, isPrice }: ExposedPortfolio): Axis[] {
  const axes = sensitivities.flatMap((s, i): Axis[] =>
    isPrice[i] && s !== 0 ? [{ isPrice: true, along: (vector) => vector[i] }] : [],
  );
  const ofYields = sensitivities.map((s, i) => (isPrice[i] ? 0 : s));
  const length = Math.hypot(...ofYields);
  if (length > 0) axes.push({ isPrice: false, along: (vector) => dot(ofYields, vector) / length });
  return axes;
}

/**
 * Solves for u, where the move is x = Σu. A step is halved until it lowers
 * ½x′Σ⁻¹x + c·|loss − target|.
 */
function hasoferLind(
  covariance: readonly (readonly number[])[],
  portfolio: ExposedPortfolio,
  target: number,
  squaredMove: (u: readonly number[]) => number,
): number[] | undefined {
  const { sensitivities, isPrice } = portfolio;
  const longsOnly = sensitivities.every((s, i) => isPrice[i] && s < 0);
  if (longsOnly && target >= -sum(sensitivities)) return undefined;
  let weights = sensitivities.map(() => 0);
  let moves = weights;
  for (let step = 0; step < MOST_STEPS; step++) {
    const gradient = sensitivities.map((s, i) => (isPrice[i] ? s * Math.exp(moves[i]) : s));
    const direction = covariance.map((row) => dot(row, gradient));
    const variance = dot(gradient, direction);
    const shortfall = target - scenarioLoss(portfolio, moves);
    const scale = (shortfall + dot(gradient, moves)) / variance;
    if (!Number.isFinite(scale)) return undefined;
    const nextWeights = gradient.map((value) => scale * value);
    const nextMoves = direction.map((value) => scale * value);
    if (
      Math.abs(scenarioLoss(portfolio, nextMoves) - target) <= 1e-9 * target &&
      squaredMove(nextWeights.map((u, i) => u - weights[i])) <= 1e-11 * squaredMove(weights)
    )
      return scale > 0 ? nextWeights : undefined;

    const penalty = 2 * Math.max(Math.abs(scale), Math.sqrt(dot(weights, moves) / variance));
    const merit = (u: number[], x: number[]): number =>
      dot(u, x) / 2 + penalty * Math.abs(scenarioLoss(portfolio, x) - target);
    const before = merit(weights, moves);
    for (let share = 1; ; share /= 2) {
      const [u, x] = [between(weights, nextWeights, share), between(moves, nextMoves, share)];
      if (!(merit(u, x) <= before) && share > 1e-6) continue;
      [weights, moves] = [u, x];
      break;
    }
  }
  return undefined;
}

function between(from: readonly number[], to: readonly number[], share: number): number[] {
  return from.map((value, i) => value + share * (to[i] - value));
}
