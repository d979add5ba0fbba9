import { groupBy } from '../../engine/numerics/group-by';
import { mean } from '../../engine/numerics/moments';

/** The three methods that Liu (2006) compares and averages. */
export const PAPER_METHODS: readonly string[] = ['ewma_single_index', 'historical', 'monte_carlo'];

/**
 * Adds a row of method `average` for each set of rows of `methods` that agree in `keys`. A column
 * that is null in any row of the set is null in the average.
 */
export function withAverages<Row extends { readonly method: string }>(
  rows: readonly Row[],
  methods: readonly string[],
  keys: readonly (keyof Row)[],
): Row[] {
  const alike = groupBy(
    rows.filter(({ method }) => methods.includes(method)),
    (row) => JSON.stringify(keys.map((key) => row[key])),
  );
  const averages = [...alike.values()].map((set): Row => {
    const cells = Object.keys(set[0]).map((column): [string, unknown] => {
      const values = set.map((row) => row[column as keyof Row] as unknown);
      if (values.every((value) => value === values[0])) return [column, values[0]];
      return [column, values.every((value) => typeof value === 'number') ? mean(values) : null];
    });
    return { ...set[0], ...Object.fromEntries(cells), method: 'average' };
  });
  return [...rows, ...averages];
}
