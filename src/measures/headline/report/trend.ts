import type { ViewRow } from '../../../db/rows';
import { groupBy } from '../../../engine/numerics/group-by';
import { sumOf } from '../../../engine/numerics/moments';
import type { Results } from '../../../publish/reading/results';

/** A month's VaR, with the loss on the previous month's positions and the VaR published for them. */
export type Scored = Pick<ViewRow<'headline'>, 'as_of' | 'var'> & {
  readonly loss: number | null;
  readonly scored_var: number | null;
};

export interface Headline
  extends Scored, Pick<ViewRow<'headline'>, 'bank' | 'method' | 'confidence' | 'queried'> {
  readonly own_funds: number | null;
  readonly flagged: boolean | null;
}

export const isPastVar = ({ loss, scored_var }: Scored): boolean =>
  loss !== null && scored_var !== null && loss > scored_var;

/** Adds up, month by month, the rows of banks that have since merged under one code. */
export function merged(rows: readonly Headline[]): Headline[] {
  return [...groupBy(rows, (row) => `${row.as_of} ${row.bank}`).values()].map((parts) => {
    if (parts.length === 1) return parts[0];
    const added = (column: 'loss' | 'scored_var' | 'own_funds'): number | null =>
      parts.some((part) => part[column] === null) ? null : sumOf(parts, (part) => part[column]!);
    return {
      ...parts[0],
      var: sumOf(parts, (part) => part.var),
      loss: added('loss'),
      scored_var: added('scored_var'),
      own_funds: added('own_funds'),
      flagged: parts.some((part) => part.flagged),
      queried: parts.some((part) => part.queried),
    };
  });
}

/** The headline of each published month, oldest first, ending with this run's. */
export function trendOf({ months }: Results): Headline[] {
  return merged(months.headline ?? []);
}
