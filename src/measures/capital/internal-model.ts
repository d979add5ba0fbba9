import type { Row } from '../../db/rows';
import { monthsBetween } from '../../engine/calendar/month';
import { internalModelCharge } from '../../engine/capital/internal-charge';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { normalQuantile } from '../../engine/numerics/normal';
import { GREEN_MULTIPLIER, trafficLight } from '../../engine/scoring/traffic-light';
import type { RunSettings } from '../../settings/settings';
import { leadOf } from '../../vocabulary/methods';
import { type Note, note, raised } from '../../vocabulary/notes';
import type { RiskClass } from '../../vocabulary/risk-classes';
import { WHOLE_MONTH } from '../../vocabulary/subject';
import { hasTask, type StoredRun, type Task, tasksOf } from '../contract/stage';
import { asHeirs } from '../../portfolios/banks';
import { backtestDaily } from '../backtests/backtest-daily';
import { headlineTasks } from '../headline/headline';
import { backtestFactor } from '../backtests/backtest-factor';
import { backtestCurve } from '../backtests/backtest-curve';
import { totals } from '../var/totals';
import { type RecentVars, stressedVar } from './stressed-var';

type MonthlyVar = Pick<Row<'var'>, 'bank' | 'risk_class' | 'confidence' | 'var'> & {
  readonly stress: boolean;
};

export interface ModelRecord {
  /** The headline and stress VaRs of this month, and of those of the two before it that are published. */
  readonly months: readonly (readonly MonthlyVar[])[];
  /** The department's, when its models lead. */
  readonly backtests: readonly Row<'backtests'>[];
  readonly recentVars: RecentVars;
  readonly stressedVars: readonly Row<'stressed_var'>[];
  readonly dailyBacktests: readonly Row<'portfolio_backtests'>[];
}

/** Sixty trading days. */
const MONTHS_AVERAGED = 3;
const CHARGE_CONFIDENCE = 0.99;

const monthlyTasks = (tasks: readonly Task[], settings: RunSettings): Task[] => [
  ...new Set([...headlineTasks(tasks, settings), ...tasksOf(tasks, totals)]),
];

const factorBacktests = (tasks: readonly Task[], { headline }: RunSettings): Task[] =>
  headline === 'department' ? tasksOf(tasks, backtestFactor, backtestCurve) : [];

export function modelRecordTasks(tasks: readonly Task[], settings: RunSettings): Task[] {
  return [
    ...monthlyTasks(tasks, settings),
    ...factorBacktests(tasks, settings),
    ...tasksOf(tasks, stressedVar, backtestDaily),
  ];
}

export async function readModelRecord(run: StoredRun): Promise<ModelRecord> {
  const { tasks, settings } = run;
  const months: MonthlyVar[][] = [];
  for (let at: StoredRun | undefined = run; at; at = await at.previous()) {
    if (monthsBetween(at.month, run.month) >= MONTHS_AVERAGED) break;
    const totals = await at.rows('var', monthlyTasks(at.tasks, settings), {
      factor: ALL,
      horizon_days: 10,
    });
    const rows = totals.flatMap((row) => {
      const { bank, risk_class, confidence, method } = row;
      const counts = [leadOf(settings), 'stress'].includes(method) && risk_class !== ALL;
      return counts
        ? { bank, risk_class, confidence, var: row.var, stress: method === 'stress' }
        : [];
    });
    if (rows.length > 0) months.push(at === run ? rows : asHeirs(run, rows));
    // The run before would be too old, and is dear to open.
    if (monthsBetween(at.month, run.month) === MONTHS_AVERAGED - 1) break;
  }
  const stressed = await run.rows('stressed_var', tasksOf(tasks, stressedVar));
  return {
    months,
    backtests: await run.rows('backtests', factorBacktests(tasks, settings)),
    recentVars: hasTask(tasks, stressedVar, WHOLE_MONTH)
      ? await run.output(stressedVar, WHOLE_MONTH)
      : [],
    stressedVars: stressed.filter((row) => row.share_replayed >= settings.scenarios.leastCoverage),
    dailyBacktests: await run.rows('portfolio_backtests', tasksOf(tasks, backtestDaily)),
  };
}

function plusFactor(exceedances: number, periods: number, tailProbability: number): number {
  const { multiplier } = trafficLight(exceedances, periods, tailProbability);
  return Number((multiplier - GREEN_MULTIPLIER).toFixed(2));
}

/** Basel's add-on, from the backtests of a class's factors taken together. */
function pooledAddOn(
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

function atChargeLevel({ confidence, var: amount }: MonthlyVar): number {
  return confidence === CHARGE_CONFIDENCE
    ? amount
    : (amount * normalQuantile(CHARGE_CONFIDENCE)) / normalQuantile(confidence);
}

/** Each portfolio takes from the daily history what that has for it, and the rest from month-ends. */
export function internalCharges(
  record: ModelRecord,
  classes: readonly RiskClass[],
  multiplier: number,
): { working: Row<'capital_working'>[]; notes: Note[] } {
  const standIns = { mean: new Set<RiskClass>(), stress: new Set<RiskClass>() };
  const working = classes.flatMap((risk_class) => {
    const byBank = <R extends Pick<MonthlyVar, 'bank' | 'risk_class'>>(
      rows: readonly R[],
    ): Map<string, R[]> =>
      groupBy(
        rows.filter((row) => row.risk_class === risk_class),
        (row) => row.bank,
      );
    const months = record.months.map(byBank);
    const [recent, stressed, tests] = [
      byBank(record.recentVars),
      byBank(record.stressedVars),
      byBank(record.dailyBacktests),
    ];
    const pooled = pooledAddOn(record, risk_class).plus;
    return [...months[0].keys()].flatMap((bank) => {
      const monthly = (stress: boolean): number[] => {
        const figures = months.flatMap((month) => {
          const own = month.get(bank)?.filter((row) => row.stress === stress) ?? [];
          return own.length > 0 ? sumOf(own, atChargeLevel) : [];
        });
        if (figures.some((figure) => figure > 0))
          standIns[stress ? 'stress' : 'mean'].add(risk_class);
        return figures;
      };
      const test = tests.get(bank)?.[0];
      return internalModelCharge(
        recent.get(bank)?.[0].vars ?? monthly(false),
        multiplier +
          (test ? plusFactor(test.exceedances, test.periods, 1 - test.confidence) : pooled),
        stressed.get(bank)?.map((row) => row.var) ?? monthly(true),
      ).working.map((step) => ({
        bank,
        risk_class,
        approach: 'internal' as const,
        factor: ALL,
        ...step,
      }));
    });
  });
  const [mean, stress] = [[...standIns.mean], [...standIns.stress]];
  const rescaled = record.months.flat().some(({ confidence }) => confidence !== CHARGE_CONFIDENCE);
  const notes = raised(
    record.recentVars.length > 0 && note('own_add_on'),
    mean.length > 0 && note('monthly_mean', record.months.length, mean),
    stress.length > 0 && note('monthly_stress', stress),
    rescaled && mean.length + stress.length > 0 && note('confidence_rescaled'),
    ...mean.map((riskClass) => {
      const raise = pooledAddOn(record, riskClass);
      return raise.plus !== 0 && note('backtest_add_on', riskClass, raise);
    }),
  );
  return { working, notes };
}
