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
import { backtestDaily } from '../daily/backtest-daily';
import { backtestFactor } from '../prices/backtest-factor';
import { backtestCurve } from '../rates/backtest-curve';
import { capitalVars } from './capital-vars';

export interface ModelRecord {
  /** The headline VaRs of this month and of those of the two months before it that are published. */
  readonly months: readonly (readonly Row<'var'>[])[];
  readonly backtests: readonly Row<'backtests'>[];
  readonly portfolioBacktests: readonly Row<'portfolio_backtests'>[];
}

/** Sixty trading days. */
const MONTHS_AVERAGED = 3;
const CHARGE_CONFIDENCE = 0.99;

/** The backtests of the leading model, which set its add-on. */
export function backtestTasks(tasks: readonly Task[], headline: RunSettings['headline']): Task[] {
  if (headline === 'daily') return tasksOf(tasks, backtestDaily);
  return headline === 'department' ? tasksOf(tasks, backtestFactor, backtestCurve) : [];
}

export async function readModelRecord(run: StoredRun): Promise<ModelRecord> {
  const { headline } = run.settings;
  const months: Row<'var'>[][] = [];
  for (let at: StoredRun | undefined = run; at; at = await at.previous()) {
    if (monthsBetween(at.month, run.month) >= MONTHS_AVERAGED) break;
    const rows = await capitalVars(at, headline);
    if (rows.length > 0) months.push(at === run ? rows : asHeirs(run, rows));
  }
  const tests = backtestTasks(run.tasks, headline);
  return {
    months,
    backtests: await run.rows('backtests', tests),
    portfolioBacktests: await run.rows('portfolio_backtests', tests),
  };
}

function plusFactor(exceedances: number, periods: number, tailProbability: number): number {
  const { multiplier } = trafficLight(exceedances, periods, tailProbability);
  return Number((multiplier - GREEN_MULTIPLIER).toFixed(2));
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
  const plus = months === 0 ? 0 : plusFactor(exceedances, months, tests[0].tail_probability);
  return { plus, exceedances, months };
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
    const own = new Map(
      record.portfolioBacktests
        .filter((test) => test.risk_class === riskClass)
        .map((test) => [
          test.bank,
          plusFactor(test.exceedances, test.periods, 1 - test.confidence),
        ]),
    );
    return [...months[0].keys()].flatMap((bank) =>
      internalModelCharge(
        months.flatMap((vars) => vars.get(bank) ?? []),
        multiplier + (own.get(bank) ?? plus),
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
    record.portfolioBacktests.length > 0 && note('own_add_on'),
    ...classes.map((riskClass) => {
      const raise = addOn(record, riskClass);
      return raise.plus !== 0 && note('backtest_add_on', riskClass, raise);
    }),
  );
}
