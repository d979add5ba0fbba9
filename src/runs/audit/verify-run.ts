import type { Sql } from '../../db/database';
import type { ResultTable } from '../../db/rows';
import { RESULT_TABLES } from '../../db/schema';
import { readResultRows, selectRows } from '../../db/table-rows';
import type { Dataset } from '../../ingest/dataset';
import { describeFinding } from '../../ingest/findings';
import { inspectFile, readInputFile } from '../../ingest/read-input-file';
import { kindNamed, sha256 } from '../../ingest/store/file-log';
import { rowsOf, type TaskResult } from '../../measures/contract/stage';
import type { Source } from '../../settings/sections/sources';
import { METHOD_VERSION } from '../method-version';
import type { Threads } from '../queue/threads';
import { readRun, readTasks } from '../run-record';
import { readRunParts, storedRun } from '../stored-run';
import { resultsInPostgres } from '../task-results';
import { byLabels, type CompareRows, exactly, type Mismatch } from './compare-rows';
import { differences } from './differences';
import { readFirstReleaseFile, type RowsToCompare } from './first-release';
import { fromInputs, fromResults } from './recompute-run';

interface Finding extends Mismatch {
  /** The view in `risk` that shows the figure. Null for a file's hash, a task's output or an error. */
  readonly view: string | null;
}

export interface Discrepancy extends Finding {
  /** The file or task. */
  readonly source: string;
  /** Null for a file. */
  readonly stage: string | null;
}

/** A file of an earlier release whose stored rows today's readers cannot vouch for. */
interface Unconfirmed {
  readonly file: string;
  /** If so, the rows that differ are among the discrepancies. */
  readonly compared: boolean;
  readonly reason: string;
}

export interface Verification {
  /** The version that made the run. */
  readonly methodVersion: string;
  readonly sameVersion: boolean;
  readonly files: number;
  readonly tasks: number;
  readonly discrepancies: readonly Discrepancy[];
  readonly unconfirmed: readonly Unconfirmed[];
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
  const parts = await readRunParts(sql, runId);
  const { methodVersion } = await readRun(sql, runId);
  const sameVersion = methodVersion === METHOD_VERSION;
  const recompute = sameVersion
    ? fromResults(storedRun(parts, resultsInPostgres(sql, runId)), threads)
    : fromInputs(parts, threads);
  const written = await resultsByView(
    sql,
    tasks.map(({ resultId }) => resultId!),
  );

  const unconfirmed: Unconfirmed[] = [];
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
      checked(
        file.name,
        null,
        verifyFile(sql, file.id, sameVersion ? exactly : byLabels, unconfirmed),
      ),
    ),
    ...tasks.map((task) =>
      checked(
        `${task.stage} ${task.subject}`,
        task.stage,
        recompute(task).then((result) =>
          verifyTask(sql, task.resultId!, written, result, sameVersion),
        ),
      ),
    ),
  ]);
  return {
    methodVersion,
    sameVersion,
    files: files.length,
    tasks: tasks.length,
    discrepancies: found.flat(),
    unconfirmed: unconfirmed.sort((a, b) => a.file.localeCompare(b.file)),
  };
}

function outsideViews(figure: string, stored: unknown, recomputed: unknown): Finding {
  return { figure, view: null, column: null, stored, recomputed };
}

async function verifyFile(
  sql: Sql,
  fileId: number,
  compare: CompareRows,
  unconfirmed: Unconfirmed[],
): Promise<Finding[]> {
  const [{ name, bytes, ...file }] = await sql.table('store.files').where({ id: fileId });
  const hash = sha256(bytes);
  if (hash !== file.sha256) return [outsideViews('SHA-256', file.sha256, hash)];
  const datasets: { kind: string; stored: object[] }[] = [];
  const ids = await sql.table('store.datasets').where({ file_id: fileId }).select('id', 'kind');
  for (const { id, kind } of ids) {
    const rows = selectRows(sql, kindNamed(kind).name).where({ dataset_id: id });
    datasets.push({ kind, stored: await rows.orderBy('ordinal') });
  }
  const findingsOf = ({ kind, stored, again }: RowsToCompare): Finding[] =>
    compare(kind, stored, again).map((one) => ({ view: kind, ...one }));

  // Only release 0.1.0 stored no `sources` with a file.
  const release = file.sources === null ? '0.1.0' : '0.2.0';
  const sources = file.sources as Source[];
  const beside = (read: readonly Dataset[]): RowsToCompare[] =>
    datasets.map(({ kind, stored }) => ({
      kind,
      stored,
      again: read.find((one) => one.kind.name === kind)?.rows ?? [],
    }));
  // Nor did 0.2.0 store its layout. What either of them misread, today's readers refuse or read otherwise.
  if (file.layout !== null)
    return beside(readInputFile(name, bytes, sources).datasets).flatMap(findingsOf);
  const today = (): RowsToCompare[] | string => {
    const { problems, datasets: read } = inspectFile(name, bytes, sources);
    return problems.length > 0
      ? `refuses it: ${describeFinding(problems[0]).split('\n')[0]}`
      : beside(read);
  };
  const read = release === '0.1.0' ? readFirstReleaseFile(name, bytes, datasets) : today();
  if (typeof read === 'string') {
    const reason = `Its SHA-256 agrees, but its stored rows were not checked. Release ${release} loaded it, and this release ${read}`;
    unconfirmed.push({ file: name, compared: false, reason });
    return [];
  }
  const findings = read.flatMap(findingsOf);
  if (findings.length > 0) {
    const reason = `Its SHA-256 agrees, but its stored rows differ. Either release ${release}, which loaded it, read it differently, or the rows were altered.`;
    unconfirmed.push({ file: name, compared: true, reason });
  }
  return findings;
}

/** Views of notes and messages. They are not compared across versions, whose wording may differ. */
const WORDS: readonly ResultTable[] = [
  'model_notes',
  'capital_notes',
  'data_quality',
  'checks',
  'bank_queries',
  'query_cells',
];

type ResultsByView = ReadonlyMap<ResultTable, ReadonlySet<number>>;

/** Which of these results have rows in each view. It saves a query for every task and view. */
async function resultsByView(sql: Sql, resultIds: readonly number[]): Promise<ResultsByView> {
  const found = new Map<ResultTable, Set<number>>();
  for (const view of Object.keys(RESULT_TABLES) as ResultTable[]) {
    const rows = sql.table(`store.${RESULT_TABLES[view]}`).whereIn('result_id', resultIds);
    found.set(view, new Set(await rows.distinct().pluck('result_id')));
  }
  return found;
}

async function verifyTask(
  sql: Sql,
  resultId: number,
  written: ResultsByView,
  result: TaskResult<unknown>,
  sameVersion: boolean,
): Promise<Finding[]> {
  const [output] = await sql.table('store.results').where({ id: resultId }).pluck('output');
  // An output only feeds later tasks, and another version may shape it differently. Its effects
  // show in the views.
  const outputs = sameVersion ? differences(output, result.output, 'output') : [];
  const findings = [outputs.map(({ path, before, after }) => outsideViews(path, before, after))];
  const compare = sameVersion ? exactly : byLabels;
  for (const [view, resultIds] of written) {
    if (!sameVersion && WORDS.includes(view)) continue;
    const stored = resultIds.has(resultId) ? await readResultRows(sql, view, [resultId]) : [];
    const found = compare(RESULT_TABLES[view], stored, rowsOf(result, view));
    findings.push(found.map((one) => ({ view, ...one })));
  }
  return findings.flat();
}
