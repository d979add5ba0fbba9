import type { Row } from '../../../db/rows';
import { monthsBetween } from '../../../engine/calendar/month';
import { internalModelCharge } from '../../../engine/capital/internal-charge';
import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { sumOf } from '../../../engine/numerics/moments';
import { normalQuantile } from '../../../engine/numerics/normal';
import { GREEN_MULTIPLIER, trafficLight } from '../../../engine/scoring/traffic-light';
import type { RunSettings } from '../../../settings/settings';
import { type Note, note, raised } from '../../../vocabulary/notes';
import type { RiskClass } from '../../../vocabulary/risk-classes';
import { type StoredRun, type Task, tasksOf } from '../../stage';
import { asHeirs } from '../banks';
import { backtestFactor } from '../prices/backtest-factor';
import { backtestCurve } from '../rates/backtest-curve';
import { capitalVars } from './capital-vars';

export interface ModelRecord {
  /** The headline VaRs of this month and of those of the two months before it that are published. */
  readonly months: readonly (readonly Row<'var'>[])[];
  readonly backtests: readonly Row<'backtests'>[];
}

/** Sixty trading days. */
const MONTHS_AVERAGED = 3;
const CHARGE_CONFIDENCE = 0.99;

/** The backtests are of the department's models, and say nothing of the challenger. */
export function backtestTasks(tasks: readonly Task[], headline: RunSettings['headline']): Task[] {
  return headline === 'department' ? tasksOf(tasks, backtestFactor, backtestCurve) : [];
}

export async function readModelRecord(run: StoredRun): Promise<ModelRecord> {
  const { headline } = run.settings;
  const months: Row<'var'>[][] = [];
  for (let at: StoredRun | undefined = run; at; at = await at.previous()) {
    if (monthsBetween(at.month, run.month) >= MONTHS_AVERAGED) break;
    const rows = await capitalVars(at, headline);
    months.push(at === run ? rows : asHeirs(run, rows));
  }
  return { months, backtests: await run.rows('backtests', backtestTasks(run.tasks, headline)) };
}

/** Basel's add-on, from the backtests of a class's factors taken together. */
function addOn(
  { backtests: all }: ModelRecord,
  riskClass: RiskClass,
): { plus: number; exceedances: number; months: number } {
  const tests = all.filter((test) => test.risk_class === riskClass);
  const [exceedances, months] = (['exceedances', 'months'] as const).map((key) =>
    sumOf(tests, (test) => test[key]),
  );
  const plus =
    months === 0
      ? 0
      : trafficLight(exceedances, months, tests[0].tail_probability).multiplier - GREEN_MULTIPLIER;
  return { plus: Number(plus.toFixed(2)), exceedances, months };
}

export function internalWorking(
  record: ModelRecord,
  classes: readonly RiskClass[],
  multiplier: number,
): Row<'capital_working'>[] {
  const atChargeLevel = (row: Row<'var'>): number =>
    row.confidence === CHARGE_CONFIDENCE
      ? row.var
      : (row.var * normalQuantile(CHARGE_CONFIDENCE)) / normalQuantile(row.confidence);
  return classes.flatMap((riskClass) => {
    const months = record.months.map(
      (rows) =>
        new Map(
          [
            ...groupBy(
              rows.filter((row) => row.risk_class === riskClass),
              (row) => row.bank,
            ),
          ].map(([bank, own]) => [bank, sumOf(own, atChargeLevel)]),
        ),
    );
    const { plus } = addOn(record, riskClass);
    return [...months[0].keys()].flatMap((bank) =>
      internalModelCharge(
        months.flatMap((vars) => vars.get(bank) ?? []),
        multiplier + plus,
      ).working.map((step): Row<'capital_working'> => ({
        bank,
        risk_class: riskClass,
        approach: 'internal',
        factor: ALL,
        ...step,
      })),
    );
  });
}

export function internalNotes(record: ModelRecord, classes: readonly RiskClass[]): Note[] {
  const rescaled = record.months.flat().some(({ confidence }) => confidence !== CHARGE_CONFIDENCE);
  return raised(
    note('monthly_mean', record.months.length),
    rescaled && note('confidence_rescaled'),
    ...classes.map((riskClass) => {
      const raise = addOn(record, riskClass);
      return raise.plus !== 0 && note('backtest_add_on', riskClass, raise);
    }),
  );
}
