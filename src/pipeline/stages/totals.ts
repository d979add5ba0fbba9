import { ALL, RISK_CLASSES } from '../../engine/codes';
import type { Stage, TaskName } from '../stage';
import { varFigures, type VarRow } from './result-tables';

const ADDED_UP = ['univariate', 'stress'];

function partsOf(tasks: readonly TaskName[], total: string): TaskName[] {
  const prefix = total.slice(0, -ALL.length);
  return tasks.filter(
    ({ stage, subject }) =>
      (stage === 'var' || stage === 'stress') && subject.startsWith(prefix) && subject !== total,
  );
}

/** Factor ALL of a class, the plain sum. It needs every factor, so a partial total is never made. */
export const totals: Stage<VarRow[], null> = {
  id: 'totals',
  name: 'total',

  plan: (_run, planned) =>
    RISK_CLASSES.map((riskClass) => `${riskClass}/${ALL}`)
      .map((subject) => ({ subject, needs: partsOf(planned, subject) }))
      .filter(({ needs }) => needs.length > 0),

  async read(run, subject) {
    const rows = await run.rows(varFigures, partsOf(run.tasks, subject));
    // In a fixed order, so that the sum does not depend on the order of a file's columns.
    return rows
      .filter((row) => ADDED_UP.includes(row.method))
      .sort((a, b) => Number(a.factor > b.factor) - Number(a.factor < b.factor));
  },

  compute(parts) {
    const sums = new Map<string, VarRow>();
    for (const part of parts) {
      const key = JSON.stringify([part.bank, part.method, part.horizon_days]);
      const sum = sums.get(key) ?? { exposure: 0, var: 0, es: 0 };
      sums.set(key, {
        ...part,
        factor: ALL,
        model: null,
        exposure: sum.exposure + part.exposure,
        var: sum.var + part.var,
        es: sum.es === null || part.es === null ? null : sum.es + part.es,
      });
    }
    return { output: null, tables: [varFigures.with([...sums.values()])] };
  },
};
