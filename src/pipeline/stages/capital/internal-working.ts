import { internalModelCharge } from '../../../engine/capital/internal-charge';
import { ALL, type RiskClass } from '../../../engine/codes';
import { sumOf } from '../../../engine/numerics/moments';
import { normalQuantile } from '../../../engine/numerics/normal';
import { GREEN_MULTIPLIER, trafficLight } from '../../../engine/scoring/traffic-light';
import type { StoredRun, TaskName } from '../../stage';
import { classWords, type Note, note } from '../notes';
import { type BacktestRow, backtests, type VarRow } from '../result-tables';
import type { WorkingRow } from './capital-tables';
import { headlineVars } from './headline-vars';

export interface ModelRecord {
  /** The headline VaRs of this month and of up to two published months before it. */
  readonly months: readonly (readonly VarRow[])[];
  readonly backtests: readonly BacktestRow[];
}

/** Sixty trading days. */
const MONTHS_AVERAGED = 3;
const CHARGE_CONFIDENCE = 0.99;

/** The backtests are of the department's models, and say nothing of the challenger. */
export function backtestTasks(tasks: readonly TaskName[], headline: string): TaskName[] {
  return tasks.filter(({ stage }) => stage === 'backtest' && headline === 'department');
}

export async function readModelRecord(run: StoredRun): Promise<ModelRecord> {
  const { headline } = run.settings;
  const months: VarRow[][] = [];
  for (let at: StoredRun | undefined = run; at; at = await at.previous()) {
    if (months.push(await headlineVars(at, headline)) === MONTHS_AVERAGED) break;
  }
  return { months, backtests: await run.rows(backtests, backtestTasks(run.tasks, headline)) };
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
): WorkingRow[] {
  const atChargeLevel = (row: VarRow): number =>
    row.confidence === CHARGE_CONFIDENCE
      ? row.var
      : (row.var * normalQuantile(CHARGE_CONFIDENCE)) / normalQuantile(row.confidence);
  return classes.flatMap((riskClass) => {
    const months = record.months.map(
      (rows) =>
        new Map(
          rows
            .filter((row) => row.risk_class === riskClass)
            .map((row) => [row.bank, atChargeLevel(row)]),
        ),
    );
    const { plus } = addOn(record, riskClass);
    return [...months[0].keys()].flatMap((bank) =>
      internalModelCharge(
        months.flatMap((vars) => vars.get(bank) ?? []),
        multiplier + plus,
      ).working.map((step): WorkingRow => ({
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
  const count = record.months.length;
  const notes = [
    note(
      'monthly_mean',
      'note',
      `There are no daily VaRs, so the mean 10-day VaR of the last three month-ends stands in for the 60-day mean. This run has ${count} of them. The classes' charges are added with no offset.`,
      `因無每日風險值，以最近三個月底 10 日風險值的平均代替 60 日平均；本次可用 ${count} 個月底。各風險類別的資本需求直接相加。`,
    ),
  ];
  if (record.months.flat().some(({ confidence }) => confidence !== CHARGE_CONFIDENCE)) {
    notes.push(
      note(
        'confidence_rescaled',
        'warning',
        'The charge needs VaR at 99%. VaR at another level was rescaled by the ratio of normal quantiles.',
        '資本計提須用 99% 風險值，其他信賴水準的風險值已依常態分位數比例換算。',
      ),
    );
  }
  for (const riskClass of classes) {
    const { plus, exceedances, months } = addOn(record, riskClass);
    if (plus === 0) continue;
    notes.push(
      note(
        'backtest_add_on',
        'note',
        `The ${riskClass} multiplier is raised by ${plus}: its factors' backtests have ${exceedances} exceedances in ${months} months.`,
        `${classWords[riskClass][1]}風險的乘數加計 ${plus}：各因子回顧測試合計 ${months} 個月中有 ${exceedances} 次穿透。`,
      ),
    );
  }
  return notes;
}
