import { openLog } from '../pipeline/log';
import { startWorker } from '../pipeline/queue/worker';
import { concludeRun } from '../pipeline/runs/conclude-run';
import { followRun } from '../pipeline/runs/follow-run';
import { mendFor, mendForOutdated } from '../pipeline/runs/mend';
import { outdatedMonths } from '../pipeline/runs/outdated-months';
import { readTasks, type RunRecord } from '../pipeline/runs/run-record';
import type { StartedRun } from '../pipeline/runs/start-run';
import { sendNotices } from '../pipeline/schedule/webhook';
import type { Workplace } from '../pipeline/workplace';
import { readEnvironment } from '../settings/environment';
import type { Settings } from '../settings/load-settings';
import { headlineTable } from './output/headline';
import { print, remark } from './output/print';
import { progressBar } from './output/progress';
import { printable, printableLines } from './output/table';
import { stopSignal, withDatabase } from './session';

interface WorkplaceOptions {
  /** Names the log file. */
  readonly command: string;
  readonly settings: Settings;
  readonly threads: number;
  /** A service logs to standard error as well. */
  readonly service?: boolean;
}

/** Does `work` with the database open and a worker running in this process. */
export function withWorkplace(
  { command, settings, threads, service }: WorkplaceOptions,
  work: (place: Workplace) => Promise<void>,
): Promise<void> {
  const stop = stopSignal();
  return withDatabase(async (db) => {
    const environment = readEnvironment();
    const log = openLog(environment, command, service);
    const worker = startWorker(db, log, threads);
    try {
      await work({ db, environment, settings, log, stop });
    } finally {
      await worker.stop();
    }
  });
}

/** Waits for a run to end, with a progress bar. */
export async function watchRun(place: Workplace, runId: number): Promise<RunRecord> {
  const bar = progressBar();
  return followRun(place, runId, (done, total, label) =>
    bar.update(done, total, printable(label)),
  ).finally(() => bar.clear());
}

/** Sees a run to its end and tells the user how it went. */
export async function seeRunThrough(place: Workplace, started: StartedRun): Promise<void> {
  const run = await watchRun(place, started.id);
  const tasks = await readTasks(place.db, run.id);
  const done = tasks.filter((task) => task.state === 'done');
  const reused = Math.max(started.doneBefore, done.filter((task) => task.reused).length);
  const outcome = run.state === 'trial' ? 'stored as a trial, not published' : run.state;
  print(
    `Run ${run.id} for ${run.month}: ${outcome}. ` +
      `Tasks: ${done.length - reused} computed, ${reused} reused.` +
      (run.madeUp ? '\nThe market history is made up: these are not real figures.' : ''),
  );
  const headline = await headlineTable(place.db, run);
  if (headline) print(`\n${headline}\n`);
  if (run.state !== 'published' && run.state !== 'trial') {
    process.exitCode = 1;
    for (const { stage, subject, error } of tasks.filter((task) => task.state === 'failed')) {
      remark(printableLines(`${stage} ${subject} failed: ${error}`).join('\n  '));
    }
    remark(`Nothing was published. ${run.trial ? '' : mendFor(run, tasks).advice}`);
  }
  for (const month of await outdatedMonths(place.db)) remark(mendForOutdated(month).advice);
  try {
    const pages = await concludeRun(place, run);
    print(`Report: ${pages.en}\n報告：  ${pages.zh}`);
  } finally {
    await sendNotices(place, run.id);
  }
}
