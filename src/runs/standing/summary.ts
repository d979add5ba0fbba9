import type { Sql } from '../../db/database';
import type { Row, VarMethod } from '../../db/rows';
import type { Note } from '../../vocabulary/notes';
import type { RiskClass } from '../../vocabulary/risk-classes';
import { headlineOf } from '../../measures/headline/headline';
import { readRunSettings } from '../run-record';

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
  const settings = await readRunSettings(sql, runId);
  const totals = await sql.query<Row<'var'>>(
    `SELECT * FROM risk.var_history WHERE run_id = $1 AND bank = 'ALL' AND factor = 'ALL'`,
    [runId],
  );
  const { method, total, byClass } = headlineOf(totals, settings);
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
    headline:
      totals.length > 0
        ? { method, confidence: settings.confidence, horizonDays: 10, var: total, byClass }
        : null,
    warnings: await sql.query(`${notes.join(' UNION ')} ORDER BY 1, 2 LIMIT ${MOST_WARNINGS}`, [
      runId,
    ]),
    flaggedBanks: flagged.map(({ bank }) => bank),
  };
}
