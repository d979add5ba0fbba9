import type { Row } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import type { RunSettings } from '../../../settings/settings';
import { isJoint } from '../../../vocabulary/methods';
import { type StoredRun, type Task, tasksOf } from '../../stage';
import { challengerVar } from '../challenger/challenger-var';
import { dailyVar } from '../daily/daily-var';
import { varPortfolio } from '../prices/var-portfolio';
import { totals } from '../totals';

type Headline = RunSettings['headline'];

/** The tasks that write the VaR of a class on which capital rests. */
export function capitalVarTasks(tasks: readonly Task[], headline: Headline): Task[] {
  return isJoint(headline)
    ? tasksOf(tasks, headline === 'daily' ? dailyVar : challengerVar)
    : tasksOf(tasks, varPortfolio, totals);
}

/**
 * Each bank's 10-day VaR in each class. The department's is the portfolio's where there is a joint
 * model, and otherwise the sum over factors. A joint model also has one across the classes.
 */
export async function capitalVars(run: StoredRun, headline: Headline): Promise<Row<'var'>[]> {
  const methods = isJoint(headline) ? [headline] : ['univariate', 'multivariate'];
  const rows = await run.rows('var', capitalVarTasks(run.tasks, headline));
  const totals = rows.filter((row) => row.factor === ALL && row.horizon_days === 10);
  const preferred = methods.flatMap((method) => totals.filter((row) => row.method === method));
  return [...new Map(preferred.map((row) => [`${row.risk_class} ${row.bank}`, row])).values()];
}
