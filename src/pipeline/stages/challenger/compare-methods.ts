import { ALL } from '../../../engine/codes';
import type { Stage, TaskName } from '../../stage';
import { note } from '../notes';
import { modelNotes, notesAbout, varFigures, type VarRow } from '../result-tables';
import { challengerVar } from './challenger-var';

/** Below this share of the challenger's VaR, the department's is in doubt. */
const LEAST_SHARE = 0.5;

/** The tasks that give the VaR of each factor of a class, by both methods. */
function comparedTasks(tasks: readonly TaskName[], subject: string): TaskName[] {
  const prefix = subject.slice(0, -ALL.length);
  return tasks.filter((task) =>
    task.subject === subject
      ? task.stage === challengerVar.name
      : task.stage === 'var' && task.subject.startsWith(prefix),
  );
}

/**
 * Warns of each factor whose VaR for the system is far below the challenger's. A few years of months
 * seldom reject a VaR that is too low, so a passed backtest alone would be trusted too much.
 */
export const compareMethods: Stage<readonly VarRow[], null> = {
  id: 'compare-methods',
  name: 'comparison',

  plan: (_, planned) =>
    planned
      .filter(({ stage, subject }) => stage === challengerVar.name && subject !== ALL)
      .map(({ subject }) => ({ subject, needs: comparedTasks(planned, subject) })),

  async read(run, subject) {
    const rows = await run.rows(varFigures, comparedTasks(run.tasks, subject));
    return rows.filter((row) => row.bank === ALL && row.factor !== ALL && row.horizon_days === 10);
  },

  compute(rows) {
    const challenger = new Map(
      rows.filter((row) => row.method === 'challenger').map((row) => [row.factor, row.var]),
    );
    const notes = rows.flatMap(({ risk_class: riskClass, factor, method, var: own }) => {
      const rival = challenger.get(factor) ?? 0;
      if (method !== 'univariate' || own >= LEAST_SHARE * rival) return [];
      // Banks read these notes too, so the system's amounts stay out.
      const percent = Math.floor((100 * own) / rival);
      return notesAbout(riskClass, factor, [
        note(
          'below_challenger',
          'warning',
          `For the banking system, the department's VaR of ${factor} is only ${percent}% of the challenger's. It may be too low even if its backtest passed.`,
          `就全體銀行而言，現行模型的 ${factor} VaR 僅為挑戰者模型的 ${percent}%，即使通過回顧測試，仍可能低估風險。`,
        ),
      ]);
    });
    return { output: null, tables: [modelNotes.with(notes)] };
  },
};
