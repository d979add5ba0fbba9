import { chiSquaredSurvival } from '../numerics/chi-squared';
import { centred, mean } from '../numerics/moments';
import { NEGLIGIBLE } from './loan-var';

interface JarqueBeraTest {
  readonly skewness: number;
  /** Kurtosis less the normal's 3. */
  readonly excessKurtosis: number;
  readonly statistic: number;
  readonly pValue: number;
}

/** Jarque and Bera's n·(S² + K²/4)/6, which is χ²(2) in a large sample. Null if the returns never vary. */
export function jarqueBera(returns: readonly number[]): JarqueBeraTest | null {
  const deviations = centred(returns);
  const [second, third, fourth] = [2, 3, 4].map((power) =>
    mean(deviations.map((value) => value ** power)),
  );
  if (Math.sqrt(second) <= NEGLIGIBLE) return null;
  const [skewness, excessKurtosis] = [third / second ** 1.5, fourth / second ** 2 - 3];
  const statistic = (returns.length * (skewness ** 2 + excessKurtosis ** 2 / 4)) / 6;
  return { skewness, excessKurtosis, statistic, pValue: chiSquaredSurvival(statistic, 2) };
}
