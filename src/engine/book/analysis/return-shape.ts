import { covariance, mean } from '../../numerics/moments';
import { normalCdf } from '../../numerics/normal';

interface KolmogorovSmirnovTest {
  /** The largest distance between the sample's distribution and the fitted normal. */
  readonly statistic: number;
  /** From Kolmogorov's limit. It is too high, since the mean and variance are estimated. */
  readonly pValue: number;
  /** Lilliefors's 5% critical value (Stephens's formula), which allows for that estimation. */
  readonly criticalValue: number;
  readonly rejected: boolean;
}

/** The Kolmogorov–Smirnov test of normality. Null for a sample that never varies. */
export function kolmogorovSmirnov(sample: Float64Array): KolmogorovSmirnovTest | null {
  const sorted = sample.toSorted();
  const n = sorted.length;
  if (sorted[0] === sorted[n - 1]) return null;
  const centre = mean(sorted);
  const deviation = Math.sqrt(covariance(sorted, sorted));
  let statistic = 0;
  sorted.forEach((x, i) => {
    const expected = normalCdf((x - centre) / deviation);
    statistic = Math.max(statistic, expected - i / n, (i + 1) / n - expected);
  });
  const criticalValue = 0.895 / (Math.sqrt(n) - 0.01 + 0.85 / Math.sqrt(n));
  const pValue = kolmogorovSurvival(Math.sqrt(n) * statistic);
  return { statistic, pValue, criticalValue, rejected: statistic > criticalValue };
}

/** 2·Σ (−1)ᵏ⁻¹·exp(−2k²x²). Below 0.2 it is 1 to twelve places. */
function kolmogorovSurvival(x: number): number {
  if (x < 0.2) return 1;
  let sum = 0;
  for (let k = 1; k <= 30; k++) sum += (k % 2 === 1 ? 2 : -2) * Math.exp(-2 * (k * x) ** 2);
  return Math.min(1, sum);
}

/**
 * Hill's index α = k / Σ ln(xᵢ/xₖ₊₁) of the upper tail, from the k largest values. Moments of order
 * α and above do not exist, so a lower index is a fatter tail. Null when the tail is not positive
 * or has no spread.
 */
export function hillTailIndex(sample: Float64Array, tailShare: number): number | null {
  const descending = sample.toSorted().reverse();
  const k = Math.max(2, Math.round(tailShare * sample.length));
  const threshold = descending[k];
  if (!(threshold > 0)) return null;
  const total = descending.subarray(0, k).reduce((sum, x) => sum + Math.log(x / threshold), 0);
  return total > 1e-9 ? k / total : null;
}
