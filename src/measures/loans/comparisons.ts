import type { NewRow, Row } from '../../db/rows';
import { ranksFromHighest, spearman } from '../../engine/loans/ranking';
import { mean } from '../../engine/numerics/moments';

type Performance = NewRow<'loan_performance'>;

/** The columns by which banks are ranked. */
const MEASURES = [
  'sharpe',
  'jensen',
  'treynor',
  'sharpe_var',
  'jensen_var',
  'treynor_var',
  'var',
  'non_performing_ratio',
  'deviation',
  'beta',
] as const;
type Measure = (typeof MEASURES)[number] | 'mean_return';

const ON_BETA: readonly Measure[] = ['beta', 'jensen', 'treynor'];

/** The level of the tests that β is not zero. It is divided among the banks (Bonferroni). */
const SIGNIFICANCE = 0.05;

export interface Comparisons {
  readonly performance: readonly Performance[];
  readonly correlations: readonly Row<'loan_rank_correlations'>[];
  readonly means: readonly Row<'loan_means'>[];
}

/** Ranks the banks' figures of one basis and method, and gives their means and how far the ranks agree. */
export function compareBanks(
  figures: readonly Performance[],
  group: { readonly basis: string; readonly method: string },
): Comparisons {
  const tested = figures.filter((row) => typeof row.beta_p === 'number').length;
  const rows = figures.map((row) => ({
    ...row,
    beta_is_noise: typeof row.beta_p === 'number' ? row.beta_p >= SIGNIFICANCE / tested : null,
  }));
  // If only a few βs are significant, they are probably the wildest estimates, so no bank is ranked
  // by β.
  const ranksOnBeta = rows.filter((row) => row.beta_is_noise === false).length > tested / 2;

  const comparable = (measure: Measure): (number | null)[] =>
    rows.map((row) => {
      if (ON_BETA.includes(measure) && (!ranksOnBeta || row.beta_is_noise)) return null;
      // Over a negative β, a higher return gives a lower Treynor ratio.
      return measure === 'treynor' && (row.beta ?? 0) < 0 ? null : (row[measure] ?? null);
    });
  const ranks = MEASURES.map((measure) => ranksFromHighest(comparable(measure)));

  return {
    performance: rows.map((row, b) => ({
      ...row,
      ...Object.fromEntries(MEASURES.map((measure, m) => [`${measure}_rank`, ranks[m][b]])),
    })),
    correlations: MEASURES.flatMap((measure, m) =>
      MEASURES.slice(m + 1).flatMap((other) => {
        const found = spearman(comparable(measure), comparable(other));
        if (found === null) return [];
        const { pairs, correlation, pValue } = found;
        return {
          ...group,
          measure,
          other_measure: other,
          banks: pairs,
          correlation,
          p_value: pValue,
        };
      }),
    ),
    means: (['mean_return', ...MEASURES] as const).flatMap((measure) => {
      const values = comparable(measure).filter((value) => value !== null);
      return values.length > 0
        ? { ...group, measure, banks: values.length, mean: mean(values) }
        : [];
    }),
  };
}
