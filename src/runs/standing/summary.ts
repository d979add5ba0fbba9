import type { Sql } from '../../db/database';
import type { VarMethod } from '../../db/rows';
import { ALL } from '../../engine/codes';
import type { Note } from '../../vocabulary/note';
import { RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';
import { openQueries, type OpenQuery } from './queries';

export interface RunSummary {
  /** The system's 10-day VaR as the report leads with it, in NT$ thousands. Null for a month with no such exposures. */
  readonly headline: {
    readonly method: VarMethod;
    readonly confidence: number;
    readonly horizonDays: number;
    readonly var: number;
    readonly byClass: Partial<Record<RiskClass, number>>;
  } | null;
  readonly warnings: readonly Pick<Note, 'code' | 'message' | 'message_zh'>[];
  /** Those past a threshold of the watch list. */
  readonly flaggedBanks: readonly string[];
  /** The open queries on banks' returns. */
  readonly queries: readonly OpenQuery[];
}

const MOST_WARNINGS = 100;

/** What an alert or a monitor says of a finished run. */
export async function summaryOf(sql: Sql, runId: number): Promise<RunSummary> {
  const totals = await sql
    .table('risk.headline_figures_history')
    .where({ run_id: runId, bank: ALL });
  const whole = totals.find((row) => row.risk_class === ALL);
  const classes = RISK_CLASSES.flatMap((name) => totals.filter((row) => row.risk_class === name));
  const warnings = await sql.query<RunSummary['warnings'][number]>(
    `SELECT code, message, message_zh FROM risk.data_quality_history WHERE run_id = $1 AND severity = 'warning'
     UNION SELECT code, message, message_zh FROM risk.model_notes_history WHERE run_id = $1 AND severity = 'warning'
     UNION SELECT code, message, message_zh FROM risk.capital_notes_history WHERE run_id = $1 AND severity = 'warning'
     UNION SELECT 'check', message, message_zh FROM risk.checks_history WHERE run_id = $1 AND tripped
     ORDER BY 1, 2 LIMIT $2`,
    [runId, MOST_WARNINGS],
  );
  const flagged = sql
    .table('risk.watch_list_history')
    .where({ run_id: runId, flagged: true })
    .orderBy('rank');
  return {
    headline: whole
      ? {
          method: whole.method,
          confidence: whole.confidence,
          horizonDays: 10,
          var: whole.var,
          byClass: Object.fromEntries(classes.map((row) => [row.risk_class, row.var])),
        }
      : null,
    warnings,
    flaggedBanks: await flagged.pluck('bank'),
    queries: await openQueries(sql, runId),
  };
}
