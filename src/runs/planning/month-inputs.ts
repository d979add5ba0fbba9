import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import { assembleInputs, type RunVersions } from '../../ingest/store/assemble-inputs';
import {
  type ChoiceOptions,
  chooseInputs,
  describeInputs,
  type InputChoice,
  signatureOf,
} from '../../ingest/store/choose-inputs';
import { type FileLog, sha256 } from '../../ingest/store/file-log';
import type { RunSettings } from '../../settings/settings';
import { findRuns, isLive, readRunSettings, readRunVersions, type RunRecord } from '../run-record';

export interface MonthChoice {
  /** The settings in force. */
  readonly settings: RunSettings;
  /** The load that the command itself made. */
  readonly ownLoad?: number;
  /** What a published month should take afresh, in place of its own. */
  readonly current?: { readonly inputs?: boolean; readonly settings?: boolean };
}

export interface MonthPlan {
  readonly choice: InputChoice;
  readonly settings: RunSettings;
  /** Whether the files differ from those of the month's latest run, or it has none. */
  readonly isNew: boolean;
}

export const settingsHash = (settings: RunSettings): string => sha256(JSON.stringify(settings));

/**
 * The files and settings that a month would be run with now. A published month sees only the files
 * that it saw and those that are for it, and when these have changed it keeps its own settings.
 */
export async function planMonth(
  sql: Sql,
  log: FileLog,
  month: Month,
  request: MonthChoice,
): Promise<MonthPlan> {
  const { settings, ownLoad, current = {} } = request;
  const runs = await findRuns(sql, 'month = $1 AND NOT trial', [month]);
  const [standing, latest] = [runs.find(({ isCurrent }) => isCurrent), runs.findLast(isLive)];
  const legacy = runs.findLast(
    ({ signature, state }) => signature === null && state === 'published',
  );
  const settled = legacy && {
    load: legacy.latestLoad,
    inputs: (await readRunVersions(sql, legacy)).inputs,
  };

  const planned = async (own: RunSettings, seen?: ChoiceOptions['seen']): Promise<MonthPlan> => {
    const choice = chooseInputs(log, month, {
      carryForwardMonths: own.carryForwardMonths,
      ownLoad,
      seen,
      settled,
    });
    // Files that a person has turned down, by withdrawing their run, are not news either.
    const known = [latest, runs.at(-1)].map(
      async (run) => run && (await isMadeOf(sql, run, choice)),
    );
    return { choice, settings: own, isNew: !(await Promise.all(known)).includes(true) };
  };
  if (!standing || !latest) return planned(settings);

  const seen = current.inputs ? undefined : await seenBy(sql, latest);
  const asBefore = await planned(await readRunSettings(sql, latest.id), seen);
  if (asBefore.choice.madeUp !== standing.madeUp) return planned(settings);
  // With no new file, other settings can only be what is asked for.
  const asked =
    !asBefore.isNew &&
    (latest.offeredSettings ?? settingsHash(asBefore.settings)) !== settingsHash(settings);
  if (current.settings ?? asked) return planned(settings, seen);
  return asBefore.isNew && latest !== standing
    ? planned(await readRunSettings(sql, standing.id), seen)
    : asBefore;
}

async function seenBy(sql: Sql, run: RunRecord): Promise<ChoiceOptions['seen']> {
  const { intake } = await readRunVersions(sql, run);
  const ids = new Set(intake?.seen);
  return ({ id, load }) => (intake ? ids.has(id) : load <= run.latestLoad);
}

async function isMadeOf(sql: Sql, run: RunRecord, choice: InputChoice): Promise<boolean> {
  if (run.signature !== null) return run.signature === signatureOf(choice);
  const { inputs } = await readRunVersions(sql, run);
  return describeInputs(inputs).join() === describeInputs(choice.inputs).join();
}

/** The inputs of a plan, as a run stores them; call it in a transaction. */
export function versionsOf(
  sql: Sql,
  log: FileLog,
  { choice, settings }: MonthPlan,
): Promise<RunVersions> {
  return assembleInputs(sql, choice, { settings, log });
}
