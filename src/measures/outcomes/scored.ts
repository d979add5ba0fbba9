import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { sumOf } from '../../engine/numerics/moments';
import { isJoint, type LeadMethod } from '../../vocabulary/methods';

/** A published monthly VaR, and the loss that followed it. */
export type ScoredVar = Pick<Row<'outcomes'>, 'risk_class' | 'factor' | 'var' | 'loss'>;

/**
 * One bank's outcomes by one method. The department's method has no row for the classes together, so
 * that is made here: its VaR is the classes' added up, and its loss is the same as any other method's.
 */
export function scoredBy(method: LeadMethod, outcomes: readonly Row<'outcomes'>[]): ScoredVar[] {
  const own = outcomes
    .filter((row) => row.method === method)
    .map(({ risk_class, factor, var: limit, loss }) => ({ risk_class, factor, var: limit, loss }));
  const whole = outcomes.find((row) => row.risk_class === ALL);
  if (isJoint(method) || !whole) return own;
  const limit = sumOf(
    own.filter(({ factor }) => factor === ALL),
    (row) => row.var,
  );
  return [...own, { risk_class: ALL, factor: ALL, var: limit, loss: whole.loss }];
}
