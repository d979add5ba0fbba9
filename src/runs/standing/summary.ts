import type { Sql } from '../../db/database';
import type { Row, VarMethod } from '../../db/rows';
import { ALL } from '../../engine/codes';
import type { Note } from '../../vocabulary/note';
import { RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';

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
}

const MOST_WARNINGS = 100;

/** What an alert or a monitor says of a finished run. */
export async function summaryOf(sql: Sql, runId: number): Promise<RunSummary> {
  const totals = await sql.query<Row<'headline_figures'>>(
    `SELECT * FROM risk.headline_figures_history WHERE run_id = $1 AND bank = 'ALL'`,
    [runId],
  );
  const whole = totals.find((row) => row.risk_class === ALL);
  const classes = RISK_CLASSES.flatMap((name) => totals.filter((row) => row.risk_class === name));
  const notes = ['data_quality', 'model_notes', 'capital_notes'].map(
    (view) =>
      `SELECT code, message, message_zh FROM risk.${view}_history WHERE run_id = $1 AND severity = 'warning'`,
  );
  notes.push(
    `SELECT 'check', message, message_zh FROM risk.checks_history WHERE run_id = $1 AND tripped`,
  );
  const flagged = await sql.query<{ bank: string }>(
    'SELECT bank FROM risk.watch_list_history WHERE run_id = $1 AND flagged ORDER BY rank',
    [runId],
  );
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
    warnings: await sql.query(`${notes.join(' UNION ')} ORDER BY 1, 2 LIMIT ${MOST_WARNINGS}`, [
      runId,
    ]),
    flaggedBanks: flagged.map(({ bank }) => bank),
  };
}
