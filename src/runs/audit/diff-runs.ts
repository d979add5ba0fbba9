import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import { readRun, readRunSettings } from '../run-record';
import { type Difference, differences, sameNumber } from './differences';

export interface FigureChange {
  readonly riskClass: string;
  readonly bank: string;
  readonly factor: string;
  readonly method: string;
  /** 10-day VaR in NT$ thousands; null where the run has none. */
  readonly before: number | null;
  readonly after: number | null;
}

export interface RunDiff {
  readonly runs: readonly { id: number; month: Month; state: string; methodVersion: string }[];
  readonly inputs: readonly Difference[];
  readonly settings: readonly Difference[];
  readonly models: readonly Difference[];
  readonly figures: readonly FigureChange[];
}

type Entry = { key: string; value: string };

const asObject = (entries: readonly Entry[]): object =>
  Object.fromEntries(entries.map(({ key, value }) => [key, value]));

function filesByKind(sql: Sql, runId: number): Promise<Entry[]> {
  return sql.query<Entry>(
    `SELECT kind AS key, string_agg(file || ' (' || left(sha256, 8) || ')', ', ' ORDER BY sha256) AS value
     FROM risk.run_files WHERE run_id = $1 GROUP BY kind ORDER BY kind`,
    [runId],
  );
}

function modelsByFactor(sql: Sql, runId: number): Promise<Entry[]> {
  return sql.query<Entry>(
    `SELECT risk_class || '/' || factor || ' ' || method AS key, min(model) AS value
     FROM risk.var_history WHERE run_id = $1 AND bank = 'ALL' AND model IS NOT NULL
     GROUP BY 1 ORDER BY 1`,
    [runId],
  );
}

/** Which inputs, settings, models and figures changed from one run to another. */
export async function diffRuns(sql: Sql, before: number, after: number): Promise<RunDiff> {
  const runs = [await readRun(sql, before), await readRun(sql, after)];
  const compare = async (read: (runId: number) => Promise<unknown>): Promise<Difference[]> =>
    differences(await read(before), await read(after));
  const figures = await sql.query<FigureChange>(
    `SELECT risk_class AS "riskClass", bank, factor, method,
            min(var) FILTER (WHERE run_id = $1) AS before, min(var) FILTER (WHERE run_id = $2) AS after
     FROM risk.var_history WHERE run_id IN ($1, $2) AND horizon_days = 10
     GROUP BY 1, 2, 3, 4 ORDER BY bank <> 'ALL', bank, risk_class, factor <> 'ALL', factor, method`,
    [before, after],
  );
  return {
    runs: runs.map(({ id, month, state, methodVersion }) => ({ id, month, state, methodVersion })),
    inputs: await compare((runId) => filesByKind(sql, runId).then(asObject)),
    settings: await compare((runId) => readRunSettings(sql, runId)),
    models: await compare((runId) => modelsByFactor(sql, runId).then(asObject)),
    figures: figures.filter(
      (f) => f.before === null || f.after === null || !sameNumber(f.before, f.after),
    ),
  };
}
