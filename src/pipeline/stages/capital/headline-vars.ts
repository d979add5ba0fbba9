import { ALL } from '../../../engine/codes';
import type { RunSettings } from '../../../settings/settings';
import type { StoredRun, TaskName } from '../../stage';
import { varFigures, type VarRow } from '../result-tables';

type Headline = RunSettings['headline'];

/** The tasks that write the headline VaR of a class. */
export function headlineTasks(tasks: readonly TaskName[], headline: Headline): TaskName[] {
  const stages = headline === 'challenger' ? ['challenger'] : ['var', 'total'];
  return tasks.filter(({ stage, subject }) => stages.includes(stage) && subject.endsWith(ALL));
}

/**
 * Each bank's 10-day VaR in each class. The department's is the portfolio's where there is a joint
 * model, and otherwise the sum over factors. The challenger also has one across the classes.
 */
export async function headlineVars(run: StoredRun, headline: Headline): Promise<VarRow[]> {
  const methods = headline === 'challenger' ? ['challenger'] : ['univariate', 'multivariate'];
  const rows = await run.rows(varFigures, headlineTasks(run.tasks, headline));
  const totals = rows.filter((row) => row.factor === ALL && row.horizon_days === 10);
  const preferred = methods.flatMap((method) => totals.filter((row) => row.method === method));
  return [...new Map(preferred.map((row) => [`${row.risk_class} ${row.bank}`, row])).values()];
}
