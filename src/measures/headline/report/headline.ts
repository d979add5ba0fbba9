import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { sumOf } from '../../../engine/numerics/moments';
import type { Results } from '../../../publish/reading/results';
import { isJoint } from '../../../vocabulary/methods';
import type { ClassOrAll } from '../../../vocabulary/risk-classes';

/** The stored headline of the page's bank, in all or in one class. A run that failed may have none. */
export function headlineOf(
  { rows }: Pick<Results, 'rows'>,
  riskClass: ClassOrAll = ALL,
): ViewRow<'headline_figures'> | undefined {
  return rows.headline_figures.find((row) => row.risk_class === riskClass);
}

export function headlineVar(
  results: Pick<Results, 'rows'>,
  riskClass: ClassOrAll = ALL,
): number | undefined {
  return headlineOf(results, riskClass)?.var;
}

/**
 * The last published month's VaR by the method that leads this month, which may not have led then.
 * Banks that have merged since are added up. Totals of different classes are not compared.
 */
export function varBefore(
  { before, run }: Results,
  riskClass: ClassOrAll = ALL,
): number | undefined {
  if (riskClass === ALL && run.previous?.classes.join() !== run.classes.join()) return undefined;
  const addsClasses = riskClass === ALL && !isJoint(run.lead);
  const parts = before?.var?.filter((row) => addsClasses || row.risk_class === riskClass) ?? [];
  return parts.length > 0 ? sumOf(parts, (row) => row.var) : undefined;
}

export function changeOf(results: Results, riskClass: ClassOrAll = ALL): number | undefined {
  const [now, then] = [headlineVar(results, riskClass), varBefore(results, riskClass)];
  return now === undefined || then === undefined ? undefined : now - then;
}
