import type { MonthSubject } from '../../vocabulary/subject';
import { into, planForMonth, type Stage, type StoredRun, tasksOf } from '../contract/stage';
import { type Extent, raiseQueries } from './raise-queries';
import {
  isConfirmed,
  type PastMonth,
  readReturns,
  RETURN_KINDS,
  type Returns,
} from './read-returns';

/** Checks each bank's returns against its own past, its own funds, its other classes and the other banks. */
export const queryReturns: Stage<MonthSubject, Returns, Extent> = {
  id: 'queries',
  name: 'queries',
  plan: (run) => planForMonth(run),

  async read(run) {
    const past: PastMonth[] = [];
    for (const inputs of await run.past(run.settings.queries.months, RETURN_KINDS)) {
      const queries = await inputs.rows('bank_queries', tasksOf(inputs.tasks, queryReturns));
      past.push({ inputs, queries });
    }
    const confirmations = await run.confirmations();
    return readReturns(run, { past, confirmations, origins: (kind) => run.origins(kind) });
  },

  compute(returns) {
    const { queries, cells, extent } = raiseQueries(returns);
    return { output: extent, tables: [into('bank_queries', queries), into('query_cells', cells)] };
  },
};

/** The banks whose positions in `earlier`, which may be `run` itself, were still under query when `run` was created. */
export async function doubtedIn(earlier: StoredRun, run: StoredRun): Promise<Set<string>> {
  const queries = await earlier.rows('bank_queries', tasksOf(earlier.tasks, queryReturns));
  const confirmations = await run.confirmations();
  const open = queries.filter(
    (one) => one.risk_class && !isConfirmed(confirmations, one, earlier.month),
  );
  return new Set(open.map(({ bank }) => bank));
}
