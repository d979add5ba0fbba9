import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { sumOf } from '../../engine/numerics/moments';
import type { RunSettings } from '../../settings/settings';
import { isJoint, type LeadMethod, leadOf } from '../../vocabulary/methods';
import type { RiskClass } from '../../vocabulary/risk-classes';
import { type StoredRun, type Task, tasksOf } from '../contract/stage';
import { challengerVar } from '../var/joint-var';
import { dailyVar } from '../var/daily-var';
import { varFactor } from '../var/prices/var-factor';
import { varCurve } from '../var/rates/var-curve';
import { totals } from '../var/totals';
import { varStandIn } from '../var/var-stand-in';

export interface HeadlineVar {
  readonly method: LeadMethod;
  /** A joint model's across the classes, or else the classes added up. */
  readonly total: number;
  readonly byClass: Partial<Record<RiskClass, number>>;
}

/** A bank's 10-day VaR, or the system's, with which the report leads. */
export function headlineOf(
  rows: readonly Row<'var'>[],
  settings: Pick<RunSettings, 'headline'>,
  bank = ALL,
): HeadlineVar {
  const method = leadOf(settings);
  const own = rows.filter(
    (row) =>
      row.method === method && row.bank === bank && row.factor === ALL && row.horizon_days === 10,
  );
  const classes = own.filter((row) => row.risk_class !== ALL);
  return {
    method,
    total: own.find((row) => row.risk_class === ALL)?.var ?? sumOf(classes, (row) => row.var),
    byClass: Object.fromEntries(classes.map((row) => [row.risk_class, row.var])),
  };
}

/** A run's 10-day figures by the method that leads under these settings. */
export function leadingRows(
  run: StoredRun,
  settings: Pick<RunSettings, 'headline'>,
): Promise<Row<'var'>[]> {
  const tasks = tasksOf(
    run.tasks,
    varFactor,
    varCurve,
    varStandIn,
    totals,
    challengerVar,
    dailyVar,
  );
  return run.rows('var', tasks, { method: leadOf(settings), horizon_days: 10 });
}

/** The tasks that write the totals of the method that leads. */
export function headlineTasks(
  tasks: readonly Task[],
  { headline }: Pick<RunSettings, 'headline'>,
): Task[] {
  if (!isJoint(headline)) return tasksOf(tasks, totals);
  return tasksOf(tasks, headline === 'daily' ? dailyVar : challengerVar);
}
