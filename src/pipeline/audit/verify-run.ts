import type { Sql } from '../../db/database';
import type { ResultTable } from '../../db/rows';
import { RESULT_TABLES } from '../../db/schema';
import { columnsOf, rowSelection, storeTable } from '../../db/table-rows';
import { readInputFile } from '../../ingest/read-input-file';
import { sha256 } from '../../ingest/store/file-log';
import type { Source } from '../../settings/sections/sources';
import { METHOD_VERSION } from '../method-version';
import { readWork } from '../queue/task-work';
import type { Threads } from '../queue/threads';
import { readRun, readTasks, type TaskRecord } from '../runs/run-record';
import { openRun, readResultRows } from '../runs/stored-run';
import { rowsOf, type StoredRun } from '../stage';
import { differences } from './differences';

export interface Discrepancy {
  /** The file or task. */
  readonly source: string;
  /** The table, row and column. */
  readonly figure: string;
  readonly stored: unknown;
  readonly recomputed: unknown;
}

export interface Verification {
  readonly files: number;
  readonly tasks: number;
  readonly discrepancies: readonly Discrepancy[];
}

/** The columns that tell a reader which row is meant. */
const LABELS = ['scenario', 'bank', 'factor', 'currency', 'method', 'month', 'name'];

/**
 * Reads a run's files again from their stored bytes, and computes each finished task again from
 * the stored inputs and results that it read. Nothing is written.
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
  const run = await openRun(sql, runId);
  const sameVersion = (await readRun(sql, runId)).methodVersion === METHOD_VERSION;

  let done = 0;
  const checked = async (source: string, check: Promise<Finding[]>): Promise<Discrepancy[]> => {
    const found = await check.catch((error: Error) => [
      { figure: 'cannot be done again', stored: null, recomputed: error.message },
    ]);
    onProgress(++done, files.length + tasks.length);
    return found.map((finding) => ({ source, ...finding }));
  };
  const found = await Promise.all([
    ...files.map((file) => checked(file.name, verifyFile(sql, file.id))),
    ...tasks.map((task) =>
      checked(`${task.stage} ${task.subject}`, verifyTask(sql, run, task, threads, sameVersion)),
    ),
  ]);
  return { files: files.length, tasks: tasks.length, discrepancies: found.flat() };
}

type Finding = Omit<Discrepancy, 'source'>;

async function verifyFile(sql: Sql, fileId: number): Promise<Finding[]> {
  const [file] = await sql.query<{
    name: string;
    bytes: Buffer;
    sha256: string;
    sources: Source[] | null;
  }>('SELECT name, bytes, sha256, sources FROM store.files WHERE id = $1', [fileId]);
  const hash = sha256(file.bytes);
  if (hash !== file.sha256) return [{ figure: 'SHA-256', stored: file.sha256, recomputed: hash }];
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
    findings.push(compareRows(kind, rows, again));
  }
  return findings.flat();
}

const WORDS: readonly ResultTable[] = ['model_notes', 'capital_notes', 'data_quality', 'checks'];

async function verifyTask(
  sql: Sql,
  run: StoredRun,
  { stageId, subject, resultId }: TaskRecord,

  threads: Threads,
  sameVersion: boolean,
): Promise<Finding[]> {
  const result = await threads.compute(await readWork(run, stageId, subject));
  const tables = Object.keys(RESULT_TABLES) as ResultTable[];
  const [{ output, written }] = await sql.query<{ output: unknown; written: boolean[] }>(
    `SELECT output, ARRAY[${tables
      .map(
        (table) => `EXISTS (SELECT FROM ${storeTable(RESULT_TABLES[table])} WHERE result_id = $1)`,
      )
      .join()}] AS written FROM store.results WHERE id = $1`,
    [resultId],
  );
  const findings = [
    differences(output, result.output, 'output').map(({ path, before, after }) => ({
      figure: path,
      stored: before,
      recomputed: after,
    })),
  ];
  for (const [i, table] of tables.entries()) {
    // Another version may word its notes otherwise, and store what this one did not.
    if (!sameVersion && (!written[i] || WORDS.includes(table))) continue;
    const stored = written[i] ? await readResultRows(sql, table, [resultId as number]) : [];
    findings.push(compareRows(RESULT_TABLES[table], stored, rowsOf(result, table)));
  }
  return findings.flat();
}

function compareRows(
  table: string,
  stored: readonly object[],
  again: readonly object[],
): Finding[] {
  if (stored.length !== again.length) {
    return [{ figure: `${table}: rows`, stored: stored.length, recomputed: again.length }];
  }
  return stored.flatMap((row, i) =>
    differences(row, again[i]).map(({ path, before, after }) => {
      const label = LABELS.flatMap((key) => (row as Record<string, string | null>)[key] ?? []);
      return { figure: `${table} ${label.join(' ')}: ${path}`, stored: before, recomputed: after };
    }),
  );
}
