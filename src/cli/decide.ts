import { createInterface } from 'node:readline/promises';
import type { Database, Sql } from '../db/database';
import { Refusal } from '../engine/refusal';
import { readFileLog } from '../ingest/store/file-log';
import { startThreads, type Threads } from '../runs/queue/threads';
import { currentRuns, findRuns } from '../runs/run-record';
import { lockMonths } from '../runs/standing/decisions';
import { previewDecision } from '../runs/standing/preview';
import type { Workplace } from '../runs/workplace';
import { loadSettings, type Settings } from '../settings/load-settings';
import { keepUp, sendingAfter } from './keep-up';
import type { WorkOptions } from './options';
import { previewText } from './output/preview-text';
import { print, remark } from './output/print';
import { withSession } from './session';
import { withWorkplace } from './workplace';

export interface DecisionOptions extends WorkOptions {
  readonly reason?: string;
  readonly dryRun?: boolean;
  readonly yes?: boolean;
}

interface Decision<Outcome> {
  readonly command: string;
  /** The run that is decided on, if it is one. */
  readonly runId?: number;
  /** Makes the decision in a transaction, and prints nothing. */
  make(sql: Sql, reason: string, settings: Settings): Promise<Outcome>;
  /** Says what was done, once it is committed. */
  tell(place: Workplace, outcome: Outcome): Promise<void> | void;
}

async function isAgreed(): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const closed = new Promise<string>((resolve) => terminal.once('close', () => resolve('')));
  const answer = await Promise.race([
    terminal.question('Go ahead? [y/N] ').catch(() => ''),
    closed,
  ]);
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

/** What a preview rests on: the files in use, and the standing of every run. */
async function stateOf(sql: Sql): Promise<string> {
  const runs = await findRuns(sql, { kind: 'official' });
  return JSON.stringify([
    runs.map(({ id, state, isCurrent }) => [id, state, isCurrent]),
    (await readFileLog(sql)).map(({ id }) => id),
  ]);
}

async function printPreview(
  db: Database,
  settings: Settings,
  options: DecisionOptions,
  decision: Decision<unknown>,
): Promise<void> {
  let threads: Threads | undefined;
  try {
    const preview = await previewDecision(
      { db, settings },
      () => (threads ??= startThreads(options.threads)),
      (sql) => decision.make(sql, options.reason ?? 'A preview', settings),
    );
    print(previewText(preview));
  } finally {
    await threads?.stop();
  }
}

/**
 * Carries out an approval or a withdrawal, and brings up to date all that follows from it. With `--dry-run` it only
 * shows what would change. At a terminal it shows that and asks.
 */
export async function decide<Outcome>(
  options: DecisionOptions,
  decision: Decision<Outcome>,
): Promise<void> {
  const { config, threads, reason, dryRun, yes } = options;
  const { command, runId } = decision;
  if (!dryRun && reason === undefined)
    throw new Refusal('Say why, for the audit log: --reason "…"');
  const settings = loadSettings(config);
  await withSession(async (session) => {
    const db = await session.database;
    const [newer] =
      command === 'approve'
        ? await db.table('risk.standings').where({ run_id: runId! }).pluck('overtaken_by')
        : [];
    if (newer)
      remark(
        `Warning: run ${runId} is a draft that run ${newer} has overtaken. It may hold what that run corrects.`,
      );
    let seen: string | undefined;
    if (dryRun || (!yes && process.stdin.isTTY && process.stdout.isTTY)) {
      seen = await stateOf(db);
      await printPreview(db, settings, options, decision);
      if (dryRun) return print('This was a dry run, and nothing was changed.');
      if (!(await isAgreed())) {
        process.exitCode = 1;
        return print('Nothing was changed.');
      }
    }
    await withWorkplace({ command, settings, threads, session }, (place) => {
      const carryOut = async (): Promise<void> => {
        const before = await currentRuns(db);
        const outcome = await db.transaction(async (sql) => {
          await lockMonths(sql);
          if (seen !== undefined && seen !== (await stateOf(sql)))
            throw new Refusal(
              'A run or a file has changed since that was shown, so nothing was done. Give the command again.',
            );
          return decision.make(sql, reason!, settings);
        });
        const published = (await currentRuns(db)).filter(
          ({ id }) => id === runId || !before.some((run) => run.id === id),
        );
        await decision.tell(place, outcome);
        await keepUp(place, published);
      };
      return sendingAfter(place, carryOut, runId);
    });
  });
}
