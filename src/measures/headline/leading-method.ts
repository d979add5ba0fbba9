import type { Row } from '../../db/rows';
import type { RunSettings } from '../../settings/settings';
import { isJoint, leadOf } from '../../vocabulary/methods';
import type { ClassOrAll } from '../../vocabulary/risk-classes';
import type { FactorSubject } from '../../vocabulary/subject';
import { type StoredRun, type Task, tasksOf } from '../contract/stage';
import { dailyVar } from '../var/daily-var';
import { challengerVar } from '../var/joint-var';
import { varFactor } from '../var/prices/var-factor';
import { varCurve } from '../var/rates/var-curve';
import { totals } from '../var/totals';
import { varStandIn } from '../var/var-stand-in';

type Lead = Pick<RunSettings, 'headline'>;

/** The tasks that write the headline method's totals. */
export function leadingTotals(
  tasks: readonly Task[],
  { headline }: Lead,
): Task<FactorSubject<ClassOrAll>>[] {
  if (!isJoint(headline)) return tasksOf(tasks, totals);
  return tasksOf(tasks, headline === 'daily' ? dailyVar : challengerVar);
}

/** The tasks that write any figure of the headline method. */
export function leadingTasks(tasks: readonly Task[], settings: Lead): Task[] {
  const factors = isJoint(settings.headline) ? [] : tasksOf(tasks, varFactor, varCurve, varStandIn);
  return [...factors, ...leadingTotals(tasks, settings)];
}

/** A run's ten-day figures by the headline method, factor by factor and in total. */
export function leadingRows(run: StoredRun): Promise<Row<'var'>[]> {
  return run.rows('var', leadingTasks(run.tasks, run.settings), {
    method: leadOf(run.settings),
    horizon_days: 10,
  });
}
