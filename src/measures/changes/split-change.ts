import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import type { ClassOrAll } from '../../vocabulary/risk-classes';
import type { FactorSubject } from '../../vocabulary/subject';
import { inClass, into, type Stage, type StoredRun, type Task, tasksOf } from '../contract/stage';
import { asHeirs } from '../../portfolios/banks';
import { challengerVar } from '../var/joint-var';
import { dailyVar } from '../var/daily-var';
import { overTenDays } from '../models/horizons';
import { varFactor } from '../var/prices/var-factor';
import { varPortfolio } from '../var/prices/var-portfolio';
import { varCurve } from '../var/rates/var-curve';
import { varStandIn } from '../var/var-stand-in';
import { modelKey, withSameModel } from './same-model';
import { curveRevaluation } from './revaluations/curve-revaluation';
import { challengerRevaluation, dailyRevaluation } from './revaluations/joint-revaluation';
import { factorRevaluation, portfolioRevaluation } from './revaluations/price-revaluation';
import type { Revaluation, Revalued } from './revaluations/revaluation';

const revaluations: readonly Revaluation[] = [
  challengerRevaluation,
  dailyRevaluation,
  curveRevaluation,
  factorRevaluation,
  portfolioRevaluation,
];

interface Input {
  readonly confidence: number;
  readonly before: readonly Row<'var'>[];
  readonly now: readonly Row<'var'>[];
  /** One for each of `revaluations`. */
  readonly inputs: readonly unknown[];
  /** The factors and methods whose model and settings are last month's. */
  readonly sameModel: readonly string[];
}

const AMOUNTS = [
  'previous_var',
  'exposure_effect',
  'market_effect',
  'model_effect',
  'reestimation_effect',
  'model_change_effect',
  'var',
] as const;

/** The tasks that give the VaRs of a class, or the VaR across classes. */
function varTasks(tasks: readonly Task[], { riskClass }: FactorSubject<ClassOrAll>): Task[] {
  return inClass(
    tasksOf(tasks, varFactor, varPortfolio, varCurve, varStandIn, challengerVar, dailyVar),
    riskClass,
  );
}

function tenDayVars(run: StoredRun, subject: FactorSubject<ClassOrAll>): Promise<Row<'var'>[]> {
  return run.rows('var', varTasks(run.tasks, subject), { horizon_days: 10 });
}

/** Banks that have merged start from the sum of their VaRs, so that netting is an effect of exposure. */
function addedUp(rows: readonly Row<'var'>[]): Row<'var'>[] {
  return [...groupBy(rows, keyOf).values()].map((same) => ({
    ...same[0],
    var: sumOf(same, (row) => row.var),
  }));
}

/** Splits each VaR's change from the last published month into exposure, market and model, in that order. */
export const splitChange: Stage<FactorSubject<ClassOrAll>, Input, null> = {
  id: 'split-change',
  name: 'change',

  plan: (_, planned) =>
    tasksOf(planned, challengerVar).map(({ subject }) => ({
      subject,
      needs: varTasks(planned, subject),
    })),

  async read(run, subject) {
    const { confidence } = run.settings;
    const previous = await run.previous();
    const before = previous ? addedUp(asHeirs(run, await tenDayVars(previous, subject))) : [];
    if (!previous || before.length === 0)
      return { confidence, before, now: [], inputs: [], sameModel: [] };
    const inputs: unknown[] = [];
    for (const revaluation of revaluations)
      inputs.push(await revaluation.read(run, previous, subject));
    // Compare the daily model only if both months ran it, or its whole VaR would count as a change
    // of exposure.
    const inBoth = [run, previous].every(({ tasks }) => tasksOf(tasks, dailyVar).length > 0);
    const compared = (row: Row<'var'>): boolean => inBoth || row.method !== 'daily';
    const now = await tenDayVars(run, subject);
    const sameModel = withSameModel([previous, before], [run, now]);
    return {
      confidence,
      before: before.filter(compared),
      now: now.filter(compared),
      inputs,
      sameModel,
    };
  },

  compute({ confidence, before, now, inputs, sameModel }) {
    const revalued = byKey(
      inputs.flatMap((input, i) => (input === null ? [] : revaluations[i].compute(input))),
    );
    const [earlier, later] = [byKey(before), byKey(now)];
    const rows = [...byKey([...now, ...before])].map(
      ([key, { risk_class, bank, factor, method }]) => ({
        ...({ risk_class, bank, factor, method, confidence, horizon_days: 10 } as const),
        ...effects(
          earlier.get(key)?.var ?? 0,
          later.get(key)?.var ?? 0,
          sameModel.includes(modelKey({ factor, method })),
          revalued.get(key),
        ),
      }),
    );
    return { output: null, tables: [into('var_changes', [...rows, ...univariateSums(rows)])] };
  },
};

function keyOf(row: Pick<Row<'var'>, 'bank' | 'factor' | 'method'>): string {
  return JSON.stringify([row.bank, row.factor, row.method]);
}

function byKey<R extends Pick<Row<'var'>, 'bank' | 'factor' | 'method'>>(
  rows: readonly R[],
): Map<string, R> {
  return new Map(rows.map((row) => [keyOf(row), row]));
}

/** A position that could not be revalued is new or closed, so its whole change is an exposure effect. */
function effects(
  previous: number,
  current: number,
  isSameModel: boolean,
  revalued?: Revalued,
): Record<(typeof AMOUNTS)[number], number> {
  const withoutRounding = (amount: number): number =>
    Math.abs(amount) < 1e-13 * Math.max(previous, current) ? 0 : amount;
  const exposure = withoutRounding(
    (revalued ? overTenDays(revalued.repositioned) : current) - previous,
  );
  const market = overTenDays(revalued?.marketEffect ?? 0);
  const model = withoutRounding(current - previous - exposure - market);
  return {
    previous_var: previous,
    exposure_effect: exposure,
    market_effect: market,
    model_effect: model,
    reestimation_effect: isSameModel ? model : 0,
    model_change_effect: isSameModel ? 0 : model,
    var: current,
  };
}

function univariateSums(rows: readonly Row<'var_changes'>[]): Row<'var_changes'>[] {
  const sums = new Map<string, Row<'var_changes'>>();
  for (const row of rows.filter(({ method }) => method === 'univariate')) {
    const sum = { ...row, factor: ALL };
    for (const name of AMOUNTS) sum[name] = (sum[name] ?? 0) + (sums.get(row.bank)?.[name] ?? 0);
    sums.set(row.bank, sum);
  }
  return [...sums.values()];
}
