import type { Sql } from '../../db/database';
import type { ResultTable, Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { byBank } from '../../publish/names';

/** Gives all of a run's rows of one table. */
export type RowsOf = (table: ResultTable) => Promise<readonly object[]>;

/** The figures that are a bank's own. Ranks and shares are left out, since they move with other banks. */
const OWN_FIGURES = {
  var: ['risk_class', 'factor', 'method', 'horizon_days', 'exposure', 'var'],
  headline_figures: ['risk_class', 'var', 'loss', 'scored_var'],
  watch_list: ['own_funds', 'worst_loss', 'charge'],
  book_var: ['asset_class', 'method', 'horizon_days', 'value', 'var'],
  loan_performance: ['basis', 'method', 'mean_return', 'var'],
} as const satisfies { [T in ResultTable]?: readonly (keyof Row<T>)[] };

/** A sum taken in another order differs in its last digits. */
const rounded = (value: unknown): unknown =>
  typeof value === 'number' ? Number(value.toPrecision(9)) : value;

async function figuresByBank(rowsOf: RowsOf): Promise<Map<string, string>> {
  const lines: { bank: string; line: string }[] = [];
  for (const [table, columns] of Object.entries(OWN_FIGURES)) {
    for (const row of (await rowsOf(table as ResultTable)) as readonly Record<string, unknown>[])
      lines.push({
        bank: row.bank as string,
        line: JSON.stringify([table, ...columns.map((column) => rounded(row[column]))]),
      });
  }
  return new Map(
    [...groupBy(lines, ({ bank }) => bank)].map(([bank, own]) => [
      bank,
      own
        .map(({ line }) => line)
        .sort()
        .join(),
    ]),
  );
}

/** The banks whose exposures, VaR, losses or own funds differ between two runs, or that only one of them has. */
export async function changedBanks(before: RowsOf, after: RowsOf): Promise<string[]> {
  const [was, is] = [await figuresByBank(before), await figuresByBank(after)];
  return [...new Set([...was.keys(), ...is.keys()])]
    .filter((bank) => bank !== ALL && was.get(bank) !== is.get(bank))
    .sort(byBank);
}

/** A stored run's rows, or none for no run. */
export function storedRows(sql: Sql, runId: number | null): RowsOf {
  return async (table) =>
    runId === null
      ? []
      : sql.table(`risk.${table}_history` as 'risk.var_history').where({ run_id: runId });
}
