import { sum, sumOf } from '../../numerics/moments';

/** One bucket's charge and its sum of weighted sensitivities: Basel's K and S. */
export interface BucketRisk {
  readonly charge: number;
  readonly weightedSum: number;
}

/** The correlation between items `i` and `j` of a list. */
type Correlation = (i: number, j: number) => number;

/** Σ_{i≠j} ρᵢⱼ·xᵢ·xⱼ. For curvature a pair of gains counts as 0. */
function crossTerms(amounts: readonly number[], rho: Correlation, curvature = false): number {
  let total = 0;
  for (let i = 0; i < amounts.length; i++) {
    for (let j = 0; j < i; j++) {
      if (curvature && amounts[i] < 0 && amounts[j] < 0) continue;
      total += 2 * rho(i, j) * amounts[i] * amounts[j];
    }
  }
  return total;
}

const squares = (amounts: readonly number[]): number => sumOf(amounts, (amount) => amount ** 2);
const root = (variance: number): number => Math.sqrt(Math.max(0, variance));

/** One bucket's delta or vega risk. Without `rho`, K is the sum of the absolute amounts. */
export function linearBucket(weighted: readonly number[], rho?: Correlation): BucketRisk {
  return {
    charge: rho ? root(squares(weighted) + crossTerms(weighted, rho)) : sumOf(weighted, Math.abs),
    weightedSum: sum(weighted),
  };
}

/** One bucket's curvature risk: the up or the down shock, whichever has the larger K, then S. */
export function curvatureBucket(sides: readonly number[][], rho?: Correlation): BucketRisk {
  return sides
    .map((side) => {
      const losses = side.map((amount) => Math.max(0, amount));
      const charge = rho ? root(squares(losses) + crossTerms(side, rho, true)) : sum(losses);
      return { charge, weightedSum: sum(side) };
    })
    .sort((a, b) => b.charge - a.charge || b.weightedSum - a.weightedSum)[0];
}

/** √(ΣK² + Σγ·S·S). If the sum is negative, curvature is 0, and delta and vega hold each S within ±K. */
export function acrossBuckets(
  buckets: readonly BucketRisk[],
  gamma: Correlation,
  curvature: boolean,
): number {
  const own = squares(buckets.map(({ charge }) => charge));
  const sums = buckets.map(({ weightedSum }) => weightedSum);
  const variance = own + crossTerms(sums, gamma, curvature);
  if (variance >= 0 || curvature) return root(variance);
  const held = buckets.map(({ charge }, i) => Math.max(-charge, Math.min(charge, sums[i])));
  return root(own + crossTerms(held, gamma));
}
