import { resolve } from 'node:path';
import { audit } from '../db/audit-log';
import { Refusal } from '../engine/refusal';
import type { InputFile } from '../ingest/dataset';
import { readInputFiles } from '../ingest/read-input-files';
import { tellDatabaseLost } from '../runs/alerts/database-watch';
import { openLog } from '../runs/log';
import { followRun } from '../runs/planning/follow-run';
import type { StartedRun } from '../runs/planning/start-run';
import { startThreads } from '../runs/queue/threads';
import { startWorker } from '../runs/queue/worker';
import { readTasks, type RunRecord } from '../runs/run-record';
import { mendFor, mendForHeld } from '../runs/standing/mend';
import { reasonsToHold } from '../runs/standing/publish-run';
import { openQueries } from '../runs/standing/queries';
import type { Workplace } from '../runs/workplace';
import { readEnvironment } from '../settings/environment';
import type { Settings } from '../settings/load-settings';
import { listed } from '../vocabulary/text';
import { headlineTable } from './output/headline';
import { print, remark } from './output/print';
import { progressBar } from './output/progress';
import { openQueriesText, queryLines } from './output/queries-text';
import { printable, printableLines } from './output/table';
import { type Session, stopSignal, withSession } from './session';

interface WorkplaceOptions {
  /** Names the log file. */
  readonly command: string;
  readonly settings: Settings;
  readonly threads: number;
  /** A service logs to standard error as well. */
  readonly service?: boolean;
  /** Given when the command has already begun to open the database. */
  readonly session?: Session;
}

/** The exit code of a run that is held. */
const HELD = 3;

/** Does `work` with the database open and a worker running in this process. */
export async function withWorkplace(
  options: WorkplaceOptions,
  work: (place: Workplace) => Promise<void>,
): Promise<void> {
  const { command, settings, threads, service, session } = options;
  if (!session) return withSession((own) => withWorkplace({ ...options, session: own }, work));
  const [stop, environment] = [stopSignal(), readEnvironment()];
  // Starting the server keeps two cores busy. Migrating leaves one free for the threads to load on.
  await session.serverStarted;
  const pool = startThreads(threads);
  const db = await session.database.catch(async (error: Error) => {
    await pool.stop();
    if (command === 'schedule') {
      const log = openLog(environment, command, service);
      await tellDatabaseLost({ environment, settings, stop, log }, error);
    }
    throw error;
  });
  const log = openLog(environment, command, service);
  const worker = startWorker(db, log, pool);
  try {
    await work({ db, environment, settings, log, stop });
  } finally {
    await worker.stop();
  }
}

/** Reads files and hands them to `work`. A `Refusal` from either step is recorded in the audit log. */
export async function withFiles(
  { database }: Session,
  paths: readonly string[],
  settings: Settings,
  work: (files: InputFile[]) => Promise<void>,
): Promise<void> {
  try {
    await work(
      paths.length > 0
        ? await readInputFiles(paths, { sources: settings.sources, tell: remark })
        : [],
    );
  } catch (error) {
    if (error instanceof Refusal && paths.length > 0) {
      const entry = { file: paths.map((path) => resolve(path)).join(', '), reason: error.message };
      // The user must see the refusal, even if it cannot be recorded.
      await database.then((db) => audit(db, 'refusal', entry)).catch(() => undefined);
    }
    throw error;
  }
}

/** Waits for a run to end, with a progress bar. */
export async function watchRun(place: Workplace, runId: number): Promise<RunRecord> {
  const bar = progressBar();
  return followRun(place, runId, (done, total, label) =>
    bar.update(done, total, printable(label)),
  ).finally(() => bar.clear());
}

/** As `describeOutcome`, and sets the exit code. */
export async function tellOutcome(place: Workplace, run: RunRecord): Promise<void> {
  if (run.state === 'held') process.exitCode ||= HELD;
  else if (run.state !== 'published' && run.state !== 'trial') process.exitCode = 1;
  await describeOutcome(place, run);
}

/** Prints the checks that a run tripped, or the tasks that failed. */
export async function describeOutcome({ db }: Workplace, run: RunRecord): Promise<void> {
  const reasons = (await reasonsToHold(db, run.id)).map(
    ({ message }) => `  - ${printable(message)}`,
  );
  if (run.state === 'held') {
    const why =
      reasons.length > 0 ? reasons : ['  - Every run needs approval (operations.approval).'];
    remark(
      [`Run ${run.id} is held, and nothing was published:`, ...why, mendForHeld(run).advice].join(
        '\n',
      ),
    );
  } else if (run.state === 'published' || run.state === 'trial') {
    if (reasons.length > 0)
      remark([`Warning: run ${run.id} tripped these checks:`, ...reasons].join('\n'));
  } else {
    const tasks = await readTasks(db, run.id);
    for (const { stage, subject, error } of tasks.filter((task) => task.state === 'failed')) {
      remark(printableLines(`${stage} ${subject} failed: ${error}`).join('\n  '));
    }
    remark(`Nothing was published. ${run.kind === 'trial' ? '' : mendFor(run, tasks).advice}`);
  }
}

/** Prints what became of a run, and its headline figures. */
export async function printSummary(
  place: Workplace,
  run: RunRecord,
  started: StartedRun,
): Promise<void> {
  const tasks = await readTasks(place.db, run.id);
  const done = tasks.filter((task) => task.state === 'done');
  const reused = Math.max(started.doneBefore, done.filter((task) => task.reused).length);
  const outcome = run.state === 'trial' ? 'stored as a trial, not published' : run.state;
  print(
    `Run ${run.id} for ${run.month}: ${outcome}. ` +
      `Tasks: ${done.length - reused} computed, ${reused} reused.` +
      (await madeUpRemark(place, run)),
  );
  const headline = await headlineTable(place.db, run);
  if (headline) print(`\n${headline}\n`);
  const queries = await openQueries(place.db, run.id);
  if (queries.length === 0) return;
  const isTrial = run.kind === 'trial';
  print(
    `${isTrial ? ['Queries:', ...queryLines(queries)].join('\n') : openQueriesText(run.month, queries)}\n`,
  );
}

const MADE_UP_FILES_NAMED = 3;

async function madeUpRemark({ db }: Workplace, run: RunRecord): Promise<string> {
  if (!run.madeUp) return '';
  const files = await db
    .table('risk.run_files')
    .where({ run_id: run.id, made_up: true })
    .distinct()
    .orderBy('file')
    .pluck('file');
  return `\nSome of the input is made up (${printable(listed(files, MADE_UP_FILES_NAMED).en)}), so these are not real figures.`;
}
