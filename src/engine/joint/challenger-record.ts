import { groupBy } from '../numerics/group-by';
import { sumOf } from '../numerics/moments';
import type { Outcome } from '../scoring/loss-scores';
import {
  type ChallengerConstants,
  LEAST_CHALLENGER_MOVES,
  type Sensitivities,
  unitStudentTail,
} from './joint-model';

/**
 * Backtests the challenger on a fixed portfolio: each month's VaR from the months before it, and
 * the realised loss. It begins once every factor that is held has a year of moves.
 *
 * The variance s′Σs is a weighted sum of the portfolio's own squared losses, so Σ is never formed.
 * Factors with equally long histories have the same weights, so their losses are summed first.
 */
export function challengerRecord(
  moves: readonly (readonly number[])[],
  sensitivities: Sensitivities,
  { fastDecay, slowDecay, degreesOfFreedom, margin }: ChallengerConstants,
  tailProbability: number,
): Outcome[] {
  const held = [...moves.keys()].filter((i) => sensitivities[i] !== 0);
  const months = Math.max(0, ...held.map((i) => moves[i].length));
  const parts = [...groupBy(held, (i) => months - moves[i].length)].map(([start, own]) => ({
    start,
    losses: moves[own[0]].map((_, t) => sumOf(own, (i) => sensitivities[i] * moves[i][t])),
  }));
  const unit = margin * unitStudentTail(degreesOfFreedom, tailProbability).var;
  const decays = [fastDecay, slowDecay];
  const products = decays.map(() => parts.map(() => parts.map(() => 0)));
  const record: Outcome[] = [];

  for (let t = 0; t < months; t++) {
    const losses = parts.map(({ start, losses: own }) => own[t - start] ?? 0);
    if (parts.every(({ start }) => t - start >= LEAST_CHALLENGER_MOVES)) {
      const weights = parts.map(({ start }) => sumOf(decays, (decay) => 1 - decay ** (t - start)));
      let variance = 0;
      for (const sums of products)
        sums.forEach((row, a) =>
          row.forEach((sum, b) => (variance += sum / Math.sqrt(weights[a] * weights[b]))),
        );
      record.push({
        var: unit * Math.sqrt(Math.max(0, variance)),
        loss: sumOf(losses, (loss) => loss),
      });
    }
    decays.forEach((decay, k) =>
      products[k].forEach((row, a) =>
        row.forEach((sum, b) => (row[b] = decay * sum + (1 - decay) * losses[a] * losses[b])),
      ),
    );
  }
  return record;
}
