import { jStat } from '../numerics/jstat';
import { covariance } from '../numerics/moments';
import { studentCdf } from '../numerics/student';

interface RankCorrelation {
  /** Pairs in which both values are present. */
  readonly pairs: number;
  readonly correlation: number;
  /** Two-sided, from t = ρ·√((n − 2)/(1 − ρ²)), which is rough below ten pairs. */
  readonly pValue: number;
}

/** 1 for the highest. Equal values share the better rank, and a null has none. */
export function ranksFromHighest(values: readonly (number | null)[]): (number | null)[] {
  return values.map((value) =>
    value === null ? null : 1 + values.filter((other) => other !== null && other > value).length,
  );
}

/** Spearman's ρ, with tied values at their mean rank. Null below three pairs, or if all are tied. */
export function spearman(
  left: readonly (number | null)[],
  right: readonly (number | null)[],
): RankCorrelation | null {
  const both = left.flatMap((x, i) => {
    const y = right[i];
    return x === null || y === null ? [] : [{ x, y }];
  });
  const pairs = both.length;
  if (pairs < 3) return null;
  const x = jStat().rank(both.map((pair) => pair.x));
  const y = jStat().rank(both.map((pair) => pair.y));
  const scale = Math.sqrt(covariance(x, x) * covariance(y, y));
  if (scale === 0) return null;
  const correlation = Math.max(-1, Math.min(1, covariance(x, y) / scale));
  if (Math.abs(correlation) === 1) return { pairs, correlation, pValue: 0 };
  const t = correlation * Math.sqrt((pairs - 2) / (1 - correlation ** 2));
  return { pairs, correlation, pValue: 2 * studentCdf(-Math.abs(t), pairs - 2) };
}
