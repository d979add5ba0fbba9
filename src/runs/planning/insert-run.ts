import type { Sql } from '../../db/database';
import type { Insertion } from '../../db/tables';
import type { RunVersions } from '../../ingest/store/assemble-inputs';
import type { PlannedStep } from './plan';

/** Stores a run with its inputs and its tasks, none of them queued yet. Gives its id. */
export async function insertRun(
  sql: Sql,
  columns: Insertion<'store.runs'>,
  { inputs, earlier }: Pick<RunVersions, 'inputs' | 'earlier'>,
  steps: readonly (PlannedStep & { readonly forced?: boolean })[],
): Promise<number> {
  const [{ id }] = await sql.table('store.runs').insert(columns).returning('id');
  const selections = [inputs, earlier].flatMap((list) =>
    list.map((input, rank) => ({ ...input, earlier: list === earlier, rank })),
  );
  await sql.query(
    `INSERT INTO store.run_inputs SELECT $1, * FROM json_to_recordset($2)
       AS (earlier boolean, "datasetId" int, series text[], "firstMonth" text, "lastMonth" text, rank int)`,
    [id, JSON.stringify(selections)],
  );
  await sql.query(
    `INSERT INTO store.tasks (run_id, position, stage_id, stage, subject, needs, forced)
     SELECT $1, * FROM json_to_recordset($2)
       AS (position int, "stageId" text, stage text, subject text, needs int[], forced boolean)`,
    [id, JSON.stringify(steps.map((step) => ({ ...step, forced: step.forced ?? false })))],
  );
  return id;
}
