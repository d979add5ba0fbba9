import type { Sql } from '../../db/database';
import type { Row } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { readFileLog } from '../../ingest/store/file-log';
import { readOrigins } from '../../ingest/store/read-origins';
import { readSelections } from '../../ingest/store/read-selections';
import { runSettingsOf, type Settings } from '../../settings/load-settings';
import { monthAt } from '../../vocabulary/formats';
import { staleAlertMonths } from '../alerts/update-alerts';
import { fromInputs } from '../audit/recompute-run';
import { isFollowed, planMonitors } from '../monitor/due-monitors';
import { planMonth, versionsOf } from '../planning/month-inputs';
import { pastOfNewRun } from '../planning/past-of-run';
import { planRun } from '../planning/plan';
import type { Threads } from '../queue/threads';
import { currentRuns, previousRun, type RunRecord } from '../run-record';
import { loadRunInputs, pastParts, readRunParts, runOpener, type RunParts } from '../stored-run';
import { resultsInMemory } from '../task-results';
import { monthsToRunAgain } from '../upkeep/renew-months';
import type { Workplace } from '../workplace';
import { changedBanks, type RowsOf, storedRows } from './compare-figures';
import { lockMonths } from './decisions';
import { outdatedMonths } from './outdated-months';

/** The run that a month has, or would have. */
export interface Side {
  /** `new` is a run that would be made. Null is no run: the month is not published. */
  readonly runId: number | 'new' | null;
  /** The system's headline VaR in each class and in all, in NT$ thousands. */
  readonly headline: readonly Pick<Row<'headline_figures'>, 'risk_class' | 'var'>[];
}

/** What a decision would do to one month. */
export interface MonthPreview {
  readonly month: Month;
  readonly before: Side;
  readonly after: Side;
  readonly changedBanks: readonly string[];
  /** What the checks found in the run that would stand or, if none would, in the run that does. */
  readonly tripped: readonly string[];
  /** Whether a new run would wait for approval, and so leave the month as it is until then. */
  readonly wouldBeHeld: boolean;
}

export interface Preview {
  /** Only the months whose published run would change. */
  readonly months: readonly MonthPreview[];
  /** The months that would go on resting on a withdrawn file, because they cannot be run without it. */
  readonly stranded: readonly Month[];
  /** The later months that would be compared afresh. */
  readonly compared: readonly Month[];
  /** Whether the monitor's figures or alerts would be worked out again. */
  readonly monitor: boolean;
}

async function previewOf(
  month: Month,
  [wasId, was]: [Side['runId'], RowsOf],
  [isId, is]: [Side['runId'], RowsOf],
): Promise<MonthPreview> {
  const sideOf = async (runId: Side['runId'], rowsOf: RowsOf): Promise<Side> => ({
    runId,
    headline: ((await rowsOf('headline_figures')) as Row<'headline_figures'>[]).filter(
      ({ bank }) => bank === ALL,
    ),
  });
  const checks = ((await (isId === null ? was : is)('checks')) as Row<'checks'>[]).filter(
    ({ tripped }) => tripped,
  );
  return {
    month,
    before: await sideOf(wasId, was),
    after: await sideOf(isId, is),
    changedBanks: await changedBanks(was, is),
    tripped: checks.map(({ message }) => message),
    wouldBeHeld: isId === 'new' && checks.some(({ accepted_in }) => accepted_in === null),
  };
}

/** Computes in memory the run that a month would be given now. */
async function rowsOfNextRun(
  sql: Sql,
  current: RunRecord,
  inForce: Settings,
  threads: Threads,
): Promise<RowsOf> {
  const { month } = current;
  const log = await readFileLog(sql);
  const plan = await planMonth(sql, log, month, {
    settings: runSettingsOf(inForce),
    afresh: { settings: false },
  });
  const versions = await versionsOf(sql, log, plan);
  const [open, previous] = [runOpener(sql), await previousRun(sql, month, versions.madeUp)];
  const inputs = await loadRunInputs(sql, month, plan.settings, versions.inputs);
  const parts: RunParts = {
    ...(await readRunParts(sql, current.id, open)),
    inputs,
    intakeFlags: versions.intake?.flags ?? [],
    repeats: null,
    earlierRows: (kind) => readSelections(sql, kind, versions.earlier),
    previous: async () => previous && open(previous.id),
    replaced: () => open(current.id),
    origins: (kind) => readOrigins(sql, kind, versions.inputs),
    ...pastParts(sql, await pastOfNewRun(sql, month, versions.madeUp)),
  };
  const results = resultsInMemory(fromInputs(parts, threads));
  return (table) => results.rows(table, planRun(inputs, 'official'), {});
}

/** Carries a finished preview out of its transaction, which throwing rolls back. */
class RolledBack extends Error {
  constructor(readonly preview: Preview) {
    super('A preview changes nothing.');
  }
}

/**
 * Shows what a decision would do, by making it in a transaction that is then rolled back. So the preview is
 * refused whenever the decision would be.
 */
export async function previewDecision(
  { db, settings }: Pick<Workplace, 'db' | 'settings'>,
  threads: () => Threads,
  decide: (sql: Sql) => Promise<unknown>,
): Promise<Preview> {
  const look = async (sql: Sql): Promise<never> => {
    await lockMonths(sql);
    const before = await currentRuns(sql);
    await decide(sql);
    const after = await currentRuns(sql);
    const toRun = await monthsToRunAgain(sql, settings);
    const months: MonthPreview[] = [];
    for (const month of [...new Set([...before, ...after].map((run) => run.month))].sort()) {
      const [was, is] = [before, after].map((runs) => runs.find((run) => run.month === month));
      const stored = (run: RunRecord | undefined): [number | null, RowsOf] => [
        run?.id ?? null,
        storedRows(sql, run?.id ?? null),
      ];
      if (is && toRun.includes(month)) {
        const one = await previewOf(month, stored(was), [
          'new',
          await rowsOfNextRun(sql, is, settings, threads()),
        ]);
        const { approval } = settings.operations;
        months.push({
          ...one,
          wouldBeHeld: approval === 'always' || (approval === 'exceptions' && one.wouldBeHeld),
        });
      } else if (was?.id !== is?.id) months.push(await previewOf(month, stored(was), stored(is)));
    }
    const outdated = await outdatedMonths(sql);
    const follows = (month: Month, i: number): boolean =>
      outdated.includes(month) || toRun.includes(after[i - 1]?.month);
    const standings = await sql
      .table('risk.standings')
      .whereIn(
        'run_id',
        after.map(({ id }) => id),
      )
      .orderBy('as_of');
    const plans = await planMonitors(sql, false);
    throw new RolledBack({
      months,
      stranded: standings.flatMap(({ as_of, withdrawn_files }) =>
        withdrawn_files.length > 0 && !toRun.includes(monthAt(as_of)) ? monthAt(as_of) : [],
      ),
      compared: after.map(({ month }) => month).filter(follows),
      monitor:
        plans.some((plan) => !isFollowed(plan) || toRun.includes(plan.published.month)) ||
        (await staleAlertMonths(sql)).length > 0,
    });
  };
  return db.transaction(look).catch((error: unknown) => {
    if (error instanceof RolledBack) return error.preview;
    throw error;
  });
}
