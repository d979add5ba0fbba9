import { readInputFile } from '../../src/ingest/read-input-file';
import { runSettings } from '../../src/settings/settings';
import { subjectCode } from '../../src/vocabulary/subject';

export const csv = (...lines) => readInputFile('file.csv', Buffer.from(`${lines.join('\n')}\n`));

const keyOf = (stage, subject) => `${stage.id} ${subjectCode(subject)}`;

/** Runs stages on files with no database, and gives the rows that they would store, by table. */
export async function tablesOf(stages, files, settings = {}, month = '2023-06') {
  const datasets = files.flatMap((file) => file.datasets);
  const [tables, outputs, tasks] = [{} as Record<string, never[]>, new Map(), []];
  const run = {
    month,
    tasks,
    settings: runSettings.parse(settings),
    input: (kind) =>
      datasets
        .flatMap((one) => (one.kind === kind ? one.rows : []))
        .filter((row) => !(row.month > month)),
    output: async (stage, subject) => outputs.get(keyOf(stage, subject)).output,
    rows: async (table, from) =>
      from.flatMap(({ stage, subject }) =>
        outputs
          .get(keyOf(stage, subject))
          .tables.flatMap((one) => (one.table === table ? one.rows : [])),
      ),
  };
  for (const stage of stages) {
    for (const { subject } of stage.plan(run, tasks)) {
      const result = stage.compute(
        JSON.parse(JSON.stringify(await stage.read(run, subject))),
        'seed',
      );
      tasks.push({ stage, subject });
      outputs.set(keyOf(stage, subject), result);
      for (const { table, rows } of result.tables)
        (tables[table] ??= []).push(...(rows as never[]));
    }
  }
  return tables;
}
