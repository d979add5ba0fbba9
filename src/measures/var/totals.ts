import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import type { FactorSubject } from '../../vocabulary/subject';
import { byClass, inClass, into, type Stage, type Task, tasksOf } from '../contract/stage';
import { stressFactor } from './prices/stress-factor';
import { varFactor } from './prices/var-factor';
import { stressCurve } from './rates/stress-curve';
import { varCurve } from './rates/var-curve';
import { varStandIn } from './var-stand-in';

const ADDED_UP = ['univariate', 'stress'];

function partsOf(tasks: readonly Task[]): Task<FactorSubject>[] {
  return tasksOf(tasks, varFactor, stressFactor, varCurve, stressCurve, varStandIn);
}

/**
 * Adds up a class's univariate and stress VaRs as factor ALL. It needs every factor, so no total is
 * partial.
 */
export const totals: Stage<FactorSubject, Row<'var'>[], null> = {
  id: 'totals',
  name: 'total',

  plan: (_run, planned) => byClass(partsOf(planned)),

  async read(run, subject) {
    const rows = await run.rows('var', inClass(partsOf(run.tasks), subject.riskClass));
    // In a fixed order, so that the sum does not depend on the order of a file's columns.
    return rows
      .filter((row) => ADDED_UP.includes(row.method))
      .sort((a, b) => Number(a.factor > b.factor) - Number(a.factor < b.factor));
  },

  compute(parts) {
    const sums = new Map<string, Row<'var'>>();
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
    return { output: null, tables: [into('var', [...sums.values()])] };
  },
};
