// Basel 2.5's charge. It is on the whole portfolio, where the classes offset each other. Each class is
// also charged as if it were held alone, so the classes' charges do not add up to the whole's.
import type { Row } from '../../db/rows';
import { monthsBetween } from '../../engine/calendar/month';
import { internalModelCharge } from '../../engine/capital/internal-charge';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { normalQuantile } from '../../engine/numerics/normal';
import { asHeirs } from '../../portfolios/banks';
import type { RunSettings } from '../../settings/settings';
import { isJoint, leadOf } from '../../vocabulary/methods';
import { type Note, raised } from '../../vocabulary/note';
import { type ClassOrAll, RISK_CLASSES } from '../../vocabulary/risk-classes';
import { WHOLE_MONTH } from '../../vocabulary/subject';
import { backtestDaily } from '../backtests/backtest-daily';
import type { BacktestResult } from '../backtests/backtest-result';
import { hasTask, type StoredRun, type Task, tasksOf } from '../contract/stage';
import { leadingTotals } from '../headline/leading-method';
import { doubtedIn } from '../queries/query-returns';
import { testOnHistory } from '../headline/test-on-history';
import { totals } from '../var/totals';
import { plusFactor, riskWeighted } from './charges';
import { note } from './notes';
import { type RecentVars, stressedVar } from './stressed-var';

type Part = Pick<Row<'var'>, 'bank' | 'risk_class'>;

/** A month-end's ten-day VaR, at 99%. */
interface MonthlyVar extends Part {
  readonly var: number;
  readonly isStress: boolean;
}

export interface ModelRecord {
  /** The headline and stress VaRs of this month, and of those of the two before it that are published. */
  readonly months: readonly (readonly MonthlyVar[])[];
  /** Whether any of those was at another level than 99%. */
  readonly rescaled: boolean;
  /** The headline's tests on history, for a portfolio that has no daily history. */
  readonly historyTests: readonly BacktestResult[];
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

export function modelRecordTasks(tasks: readonly Task[], settings: RunSettings): Task[] {
  return [
    ...monthlyTasks(tasks, settings),
    ...tasksOf(tasks, testOnHistory, stressedVar, backtestDaily),
  ];
}

/** A joint model has its own figure across the classes. The department's figures are added up there. */
function monthlyVars({
  bank,
  risk_class,
  method,
  confidence,
  var: amount,
}: Row<'var'>): MonthlyVar[] {
  const scale =
    confidence === CHARGE_CONFIDENCE
      ? 1
      : normalQuantile(CHARGE_CONFIDENCE) / normalQuantile(confidence);
  const own = { bank, risk_class, var: scale * amount, isStress: method === 'stress' };
  return isJoint(method) ? [own] : [own, { ...own, risk_class: ALL }];
}

export async function readModelRecord(run: StoredRun): Promise<ModelRecord> {
  const { tasks, settings } = run;
  const months: Row<'var'>[][] = [];
  for (let at: StoredRun | undefined = run; at; at = await at.previous()) {
    if (monthsBetween(at.month, run.month) >= MONTHS_AVERAGED) break;
    const all = await at.rows('var', monthlyTasks(at.tasks, settings), {
      factor: ALL,
      horizon_days: 10,
    });
    const rows = all.filter(({ method }) => method === leadOf(settings) || method === 'stress');
    // A slip in an earlier return must not inflate this month's mean.
    const doubted = at === run ? undefined : await doubtedIn(at, run);
    const sound = rows.filter(({ bank }) => !doubted?.has(bank));
    if (rows.length > 0) months.push(at === run ? rows : asHeirs(run, sound));
    // Stop here, because opening a run is slow and the next one would be too old to count.
    if (monthsBetween(at.month, run.month) === MONTHS_AVERAGED - 1) break;
  }
  return {
    months: months.map((rows) => rows.flatMap(monthlyVars)),
    rescaled: months.flat().some(({ confidence }) => confidence !== CHARGE_CONFIDENCE),
    historyTests: await run.rows('backtest_results', tasksOf(tasks, testOnHistory), {
      method: leadOf(settings),
    }),
    recentVars: hasTask(tasks, stressedVar, WHOLE_MONTH)
      ? await run.output(stressedVar, WHOLE_MONTH)
      : [],
    stressedVars: await run.rows('stressed_var', tasksOf(tasks, stressedVar)),
    dailyBacktests: await run.rows('backtest_results', tasksOf(tasks, backtestDaily)),
  };
}

function byPart<R extends Pick<BacktestResult, 'bank' | 'risk_class'>>(
  rows: readonly R[],
): Map<string, R[]> {
  return groupBy(rows, ({ bank, risk_class }) => `${risk_class} ${bank}`);
}

/**
 * The internal-model charge of each bank and class. Its mean VaR, stressed VaR and plus factor each
 * come from the daily history where there is one, and otherwise from month-ends.
 */
export function internalCharges(
  record: ModelRecord,
  multiplier: number,
): { charges: Row<'capital'>[]; working: Row<'capital_working'>[]; notes: Note[] } {
  const months = record.months.map(byPart);
  const [recent, stressed] = [byPart(record.recentVars), byPart(record.stressedVars)];
  const [dailyTests, historyTests] = [byPart(record.dailyBacktests), byPart(record.historyTests)];
  const fromMonthEnds = { mean: new Set<ClassOrAll>(), stress: new Set<ClassOrAll>() };

  const charged = [...(months.at(0) ?? [])].map(([key, [{ bank, risk_class }]]) => {
    const monthly = (isStress: boolean): number[] => {
      const figures = months.flatMap((month) => {
        const own = month.get(key)?.filter((row) => row.isStress === isStress) ?? [];
        return own.length > 0 ? sumOf(own, (row) => row.var) : [];
      });
      if (figures.some((figure) => figure > 0))
        fromMonthEnds[isStress ? 'stress' : 'mean'].add(risk_class);
      return figures;
    };
    const daily = recent.get(key)?.[0].vars;
    const { charge, working } = internalModelCharge(
      daily ?? monthly(false),
      multiplier + plusFactor((daily ? dailyTests : historyTests).get(key)?.[0]),
      stressed.get(key)?.map((row) => row.var) ?? monthly(true),
    );
    return { part: { bank, risk_class, approach: 'internal' as const }, charge, working };
  });

  const [mean, stress] = [fromMonthEnds.mean, fromMonthEnds.stress].map((own) =>
    RISK_CLASSES.filter((name) => own.has(name)),
  );
  return {
    charges: charged.map(({ part, charge }) => ({
      ...part,
      charge,
      risk_weighted_assets: riskWeighted(charge),
    })),
    working: charged.flatMap(({ part, working }) =>
      working.map((step) => ({ ...part, factor: ALL, ...step })),
    ),
    notes: raised(
      record.recentVars.length > 0 && note('own_add_on'),
      mean.length > 0 && note('monthly_mean', record.months.length, mean),
      stress.length > 0 && note('monthly_stress', stress),
      record.rescaled && mean.length + stress.length > 0 && note('confidence_rescaled'),
    ),
  };
}
