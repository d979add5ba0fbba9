import type { Sql } from '../../db/database';
import type { Row, ViewRow } from '../../db/rows';
import { groupBy } from '../../engine/numerics/group-by';

export interface Revision extends Row<'revisions'> {
  /** The headline VaR of the system and of each bank, in the revision before and in this one. */
  readonly before: ReadonlyMap<string, number>;
  readonly after: ReadonlyMap<string, number>;
}

/** What has become of a run since it ended. */
export interface Standing
  extends
    Row<'standings'>,
    Pick<
      Row<'runs'>,
      | 'state'
      | 'is_current'
      | 'trial'
      | 'made_up'
      | 'created_at'
      | 'finished_at'
      | 'published_at'
      | 'report_path'
    > {
  /** Its latest approval, and its latest withdrawal. */
  readonly approval: Row<'audit_log'> | undefined;
  readonly withdrawal: Row<'audit_log'> | undefined;
  /** Its queries on banks' returns. Unless they are confirmed, the bank has a letter in place of its page. */
  readonly queries: readonly Pick<ViewRow<'bank_queries'>, 'bank' | 'query_id' | 'state'>[];
  /** For a current run, unless it is the first that was published for its month. */
  readonly revision: Revision | undefined;
}

/** Held, or withdrawn before it was ever published. A draft has no pages for banks. */
export function isDraft({
  state,
  published_at,
}: Pick<Standing, 'state' | 'published_at'>): boolean {
  return (state === 'held' || state === 'withdrawn') && published_at === null;
}

/** Leaves out the queried banks, whose figures may be another bank's. */
async function headlineOf(sql: Sql, runId: number | null): Promise<Map<string, number>> {
  const rows = await sql
    .table('risk.headline_history')
    .where({ run_id: runId!, queried: false })
    .select('bank', 'var');
  return new Map(rows.map((row) => [row.bank, row.var]));
}

/** The standing of every run that has ended, by month and then by number. */
export async function readStandings(sql: Sql): Promise<Standing[]> {
  const runs = await sql.query<Omit<Standing, 'approval' | 'withdrawal' | 'queries' | 'revision'>>(
    `SELECT s.*, state, is_current, trial, made_up, created_at, finished_at, published_at, report_path
     FROM risk.standings s JOIN risk.runs r USING (run_id) WHERE state <> 'running' ORDER BY s.as_of, run_id`,
  );
  const decisions = groupBy(
    await sql
      .table('risk.audit_log')
      .whereIn('event', ['approval', 'withdrawal'])
      .orderBy('logged_at'),
    (entry) => entry.run_id,
  );
  const revisions = groupBy(
    await sql.table('risk.revisions').orderBy('revision'),
    (row) => row.run_id,
  );
  const queries = groupBy(
    await sql
      .table('risk.bank_queries_history')
      .select('run_id', 'bank', 'query_id', 'state')
      .orderBy('query_id'),
    (row) => row.run_id,
  );
  const standings: Standing[] = [];
  for (const run of runs) {
    // A restore keeps the log, so an older entry may be about another run of the same number.
    const own = (decisions.get(run.run_id) ?? []).filter((one) => one.logged_at >= run.created_at);
    const last = run.is_current ? revisions.get(run.run_id)?.at(-1) : undefined;
    standings.push({
      ...run,
      approval: own.findLast(({ event }) => event === 'approval'),
      withdrawal: own.findLast(({ event }) => event === 'withdrawal'),
      queries: queries.get(run.run_id) ?? [],
      revision: last?.revision
        ? {
            ...last,
            before: await headlineOf(sql, last.replaces_run_id),
            after: await headlineOf(sql, run.run_id),
          }
        : undefined,
    });
  }
  return standings;
}
