import type { Sql } from '../../db/database';
import type { ResultTable } from '../../db/rows';
import { RESULT_TABLES } from '../../db/schema';
import { columnsOf, rowSelection, storeTable } from '../../db/table-rows';
import { readInputFile } from '../../ingest/read-input-file';
import { sha256 } from '../../ingest/store/file-log';
import type { Source } from '../../settings/sections/sources';
import { METHOD_VERSION } from '../method-version';

import type { Threads } from '../queue/threads';
import { readRun, readTasks, type TaskRecord } from '../run-record';
import { runOpener, readResultRows } from '../stored-run';
import { rowsOf, type TaskResult } from '../../measures/contract/stage';
import { byLabels, type CompareRows, exactly, type Mismatch } from './compare-rows';
import { differences } from './differences';
import { fromInputs, fromStoredResults } from './recompute-run';

interface Finding extends Mismatch {
  /** In `risk`. Null for what is in none. */
  readonly view: string | null;
}

export interface Discrepancy extends Finding {
  /** The file or task. */
  readonly source: string;
  /** Null for a file. */
  readonly stage: string | null;
}

export interface Verification {
  /** The version that made the run. */
  readonly methodVersion: string;
  readonly sameVersion: boolean;
  readonly files: number;
  readonly tasks: number;
  readonly discrepancies: readonly Discrepancy[];
}

/**
 * Reads a run's files again from their stored bytes, and computes each finished task again. Nothing
 * is written.
 */
export async function verifyRun(
  sql: Sql,
  runId: number,
  threads: Threads,
  onProgress: (done: number, total: number) => void,
): Promise<Verification> {
  const files = await sql.query<{ id: number; name: string }>(
    `SELECT id, name FROM store.files WHERE id IN (
       SELECT file_id FROM store.datasets JOIN store.run_inputs ON dataset_id = id
       WHERE run_id = $1) ORDER BY id`,
    [runId],
  );
  const tasks = (await readTasks(sql, runId)).filter((task) => task.state === 'done');
  const run = await runOpener(sql)(runId);
  const { methodVersion } = await readRun(sql, runId);
  const sameVersion = methodVersion === METHOD_VERSION;
  const recompute = sameVersion ? fromStoredResults(run, threads) : fromInputs(sql, run, threads);

  let done = 0;
  const checked = async (
    source: string,
    stage: string | null,
    check: Promise<Finding[]>,
  ): Promise<Discrepancy[]> => {
    const found = await check.catch((error: Error) => [
      outsideViews('cannot be done again', null, error.message),
    ]);
    onProgress(++done, files.length + tasks.length);
    return found.map((finding) => ({ source, stage, ...finding }));
  };
  const found = await Promise.all([
    ...files.map((file) =>
      checked(file.name, null, verifyFile(sql, file.id, sameVersion ? exactly : byLabels)),
    ),
    ...tasks.map((task) =>
      checked(
        `${task.stage} ${task.subject}`,
        task.stage,
        recompute(task).then((result) => verifyTask(sql, task, result, sameVersion)),
      ),
    ),
  ]);
  return {
    methodVersion,
    sameVersion,
    files: files.length,
    tasks: tasks.length,
    discrepancies: found.flat(),
  };
}

function outsideViews(figure: string, stored: unknown, recomputed: unknown): Finding {
  return { figure, view: null, column: null, stored, recomputed };
}

async function verifyFile(sql: Sql, fileId: number, compare: CompareRows): Promise<Finding[]> {
  const [file] = await sql.query<{
    name: string;
    bytes: Buffer;
    sha256: string;
    sources: Source[] | null;
  }>('SELECT name, bytes, sha256, sources FROM store.files WHERE id = $1', [fileId]);
  const hash = sha256(file.bytes);
  if (hash !== file.sha256) return [outsideViews('SHA-256', file.sha256, hash)];
  const { datasets } = readInputFile(file.name, file.bytes, file.sources);
  const findings: Finding[][] = [];
  const stored = await sql.query<{ id: number; kind: string }>(
    'SELECT id, kind FROM store.datasets WHERE file_id = $1',
    [fileId],
  );
  for (const { id, kind } of stored) {
    const rows = await sql.query(
      `SELECT ${rowSelection(await columnsOf(sql, kind))} FROM ${storeTable(kind)} t
       WHERE dataset_id = $1 ORDER BY ordinal`,
      [id],
    );
    const again = datasets.find((dataset) => dataset.kind.name === kind)?.rows ?? [];
    findings.push(compare(kind, rows, again).map((one) => ({ view: kind, ...one })));
  }
  return findings.flat();
}

/** Another version may word its notes otherwise. */
const WORDS: readonly ResultTable[] = ['model_notes', 'capital_notes', 'data_quality', 'checks'];

async function verifyTask(
  sql: Sql,
  { resultId }: TaskRecord,
  result: TaskResult<unknown>,
  sameVersion: boolean,
): Promise<Finding[]> {
  const tables = Object.keys(RESULT_TABLES) as ResultTable[];
  const [{ output, written }] = await sql.query<{ output: unknown; written: boolean[] }>(
    `SELECT output, ARRAY[${tables
      .map(
        (table) => `EXISTS (SELECT FROM ${storeTable(RESULT_TABLES[table])} WHERE result_id = $1)`,
      )
      .join()}] AS written FROM store.results WHERE id = $1`,
    [resultId],
  );
  // An output passes between one version's own tasks. What came of it is in the views.
  const outputs = sameVersion ? differences(output, result.output, 'output') : [];
  const findings = [outputs.map(({ path, before, after }) => outsideViews(path, before, after))];
  const compare = sameVersion ? exactly : byLabels;
  for (const [i, view] of tables.entries()) {
    if (!sameVersion && WORDS.includes(view)) continue;
    const stored = written[i] ? await readResultRows(sql, view, [resultId as number]) : [];
    const found = compare(RESULT_TABLES[view], stored, rowsOf(result, view));
    findings.push(found.map((one) => ({ view, ...one })));
  }
  return findings.flat();
}
