import type { Row } from '../../db/rows';
import { monthsBetween } from '../../engine/calendar/month';
import { internalModelCharge } from '../../engine/capital/internal-charge';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { normalQuantile } from '../../engine/numerics/normal';
import { BACKTEST_TAIL } from '../../engine/scoring/backtest';
import { asHeirs } from '../../portfolios/banks';
import type { RunSettings } from '../../settings/settings';
import { leadOf } from '../../vocabulary/methods';
import { type Note, raised } from '../../vocabulary/note';
import type { RiskClass } from '../../vocabulary/risk-classes';
import { WHOLE_MONTH } from '../../vocabulary/subject';
import { backtestCurve } from '../backtests/backtest-curve';
import { backtestDaily } from '../backtests/backtest-daily';
import { backtestFactor } from '../backtests/backtest-factor';
import type { BacktestResult } from '../backtests/backtest-result';
import { hasTask, type StoredRun, type Task, tasksOf } from '../contract/stage';
import { leadingTotals } from '../headline/leading-method';
import { totals } from '../var/totals';
import { type BacktestCount, plusFactor } from './charges';
import { note } from './notes';
import { type RecentVars, stressedVar } from './stressed-var';

type MonthlyVar = Pick<Row<'var'>, 'bank' | 'risk_class' | 'confidence' | 'var'> & {
  readonly stress: boolean;
};

export interface ModelRecord {
  /** The headline and stress VaRs of this month, and of those of the two before it that are published. */
  readonly months: readonly (readonly MonthlyVar[])[];
  /** The backtests of the department's models. Empty unless those give the headline. */
  readonly backtests: readonly BacktestResult[];
  readonly recentVars: RecentVars;
  readonly stressedVars: readonly Row<'stressed_var'>[];
  readonly dailyBacktests: readonly BacktestResult[];
}

/** Sixty trading days. */
const MONTHS_AVERAGED = 3;
const CHARGE_CONFIDENCE = 0.99;

const monthlyTasks = (tasks: readonly Task[], settings: RunSettings): Task[] => [
  ...new Set([...leadingTotals(tasks, settings), ...tasksOf(tasks, totals)]),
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
    // Any earlier run would be too old, so save the cost of opening it.
    if (monthsBetween(at.month, run.month) === MONTHS_AVERAGED - 1) break;
  }
  const stressed = await run.rows('stressed_var', tasksOf(tasks, stressedVar));
  return {
    months,
    backtests: await run.rows('backtest_results', factorBacktests(tasks, settings)),
    recentVars: hasTask(tasks, stressedVar, WHOLE_MONTH)
      ? await run.output(stressedVar, WHOLE_MONTH)
      : [],
    stressedVars: stressed.filter((row) => row.share_replayed >= settings.scenarios.leastCoverage),
    dailyBacktests: await run.rows('backtest_results', tasksOf(tasks, backtestDaily)),
  };
}

/** The backtests of a class's markets, taken together. */
function pooled({ backtests }: ModelRecord, riskClass: RiskClass): BacktestCount {
  const tests = backtests.filter((test) => test.risk_class === riskClass);
  return {
    exceedances: sumOf(tests, (test) => test.exceedances),
    periods: sumOf(tests, (test) => test.periods),
    tail_probability: BACKTEST_TAIL,
  };
}

function atChargeLevel({ confidence, var: amount }: MonthlyVar): number {
  return confidence === CHARGE_CONFIDENCE
    ? amount
    : (amount * normalQuantile(CHARGE_CONFIDENCE)) / normalQuantile(confidence);
}

/**
 * The internal-model charge of each bank and class. Its mean VaR, stressed VaR and plus factor each
 * come from the daily history where there is one, and otherwise from month-ends.
 */
export function internalCharges(
  record: ModelRecord,
  classes: readonly RiskClass[],
  multiplier: number,
): { working: Row<'capital_working'>[]; notes: Note[] } {
  const fromMonthEnds = { mean: new Set<RiskClass>(), stress: new Set<RiskClass>() };
  const working = classes.flatMap((risk_class) => {
    const byBank = <R extends Pick<BacktestResult, 'bank' | 'risk_class'>>(
      rows: readonly R[],
    ): Map<string, R[]> =>
      groupBy(
        rows.filter((row) => row.risk_class === risk_class),
        (row) => row.bank!,
      );
    const months = record.months.map(byBank);
    const recent = byBank(record.recentVars);
    const stressed = byBank(record.stressedVars);
    const tests = byBank(record.dailyBacktests);
    const pooledPlus = plusFactor(pooled(record, risk_class));
    return [...months[0].keys()].flatMap((bank) => {
      const monthly = (stress: boolean): number[] => {
        const figures = months.flatMap((month) => {
          const own = month.get(bank)?.filter((row) => row.stress === stress) ?? [];
          return own.length > 0 ? sumOf(own, atChargeLevel) : [];
        });
        if (figures.some((figure) => figure > 0))
          fromMonthEnds[stress ? 'stress' : 'mean'].add(risk_class);
        return figures;
      };
      const test = tests.get(bank)?.[0];
      return internalModelCharge(
        recent.get(bank)?.[0].vars ?? monthly(false),
        multiplier + (test ? plusFactor(test) : pooledPlus),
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
  const [mean, stress] = [[...fromMonthEnds.mean], [...fromMonthEnds.stress]];
  const rescaled = record.months.flat().some(({ confidence }) => confidence !== CHARGE_CONFIDENCE);
  const notes = raised(
    record.recentVars.length > 0 && note('own_add_on'),
    mean.length > 0 && note('monthly_mean', record.months.length, mean),
    stress.length > 0 && note('monthly_stress', stress),
    rescaled && mean.length + stress.length > 0 && note('confidence_rescaled'),
    ...mean.map((riskClass) => {
      const { exceedances, periods: months } = pooled(record, riskClass);
      const plus = plusFactor(pooled(record, riskClass));
      return plus !== 0 && note('backtest_add_on', riskClass, { plus, exceedances, months });
    }),
  );
  return { working, notes };
}
