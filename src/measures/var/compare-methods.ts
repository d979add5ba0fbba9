import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { note } from './notes';
import type { ClassOrAll } from '../../vocabulary/risk-classes';
import type { FactorSubject } from '../../vocabulary/subject';
import { inClass, notesOn, type Stage, type Task, tasksOf } from '../contract/stage';
import { varFactor } from './prices/var-factor';
import { varCurve } from './rates/var-curve';
import { challengerVar } from './joint-var';

/** Below this share of the challenger's VaR, another model's is in doubt. */
export const LEAST_SHARE_OF_CHALLENGER = 0.5;

/** The tasks that give the VaR of each factor of a class, by both methods. */
function comparedTasks(tasks: readonly Task[], { riskClass }: FactorSubject<ClassOrAll>): Task[] {
  return inClass(tasksOf(tasks, varFactor, varCurve, challengerVar), riskClass);
}

/**
 * Warns of each factor whose VaR for the system is far below the challenger's. A few years of months
 * seldom reject a VaR that is too low, so a passed backtest alone would be trusted too much.
 */
export const compareMethods: Stage<FactorSubject<ClassOrAll>, readonly Row<'var'>[], null> = {
  id: 'compare-methods',
  name: 'comparison',

  plan: (_, planned) =>
    tasksOf(planned, challengerVar)
      .filter(({ subject }) => subject.riskClass !== ALL)
      .map(({ subject }) => ({ subject, needs: comparedTasks(planned, subject) })),

  async read(run, subject) {
    const rows = await run.rows('var', comparedTasks(run.tasks, subject), {
      bank: ALL,
      horizon_days: 10,
    });
    return rows.filter((row) => row.factor !== ALL);
  },

  compute(rows) {
    const challenger = new Map(
      rows.filter((row) => row.method === 'challenger').map((row) => [row.factor, row.var]),
    );
    const notes = rows.flatMap(({ risk_class: riskClass, factor, method, var: own }) => {
      const rival = challenger.get(factor) ?? 0;
      if (method !== 'univariate' || own >= LEAST_SHARE_OF_CHALLENGER * rival) return [];
      const percent = Math.floor((100 * own) / rival);
      return notesOn({ riskClass, factor }, [note('below_challenger', factor, percent)]);
    });
    return { output: null, tables: notes };
  },
};
