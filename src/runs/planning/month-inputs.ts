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
import {
  findRuns,
  isLive,
  originalOf,
  readRunDefinition,
  readRunSettings,
  type RunDefinition,
  type RunRecord,
} from '../run-record';

export interface MonthChoice {
  /** The settings as the settings file has them now. */
  readonly settings: RunSettings;
  /** The number of the load of files that this command made. */
  readonly ownLoad?: number;
  /**
   * Whether a published month takes today's files or settings, in place of those that it was
   * published with.
   */
  readonly afresh?: { readonly inputs?: boolean; readonly settings?: boolean };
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
 * that its run saw and later files that are for that month. If those have changed, it is run again
 * with its old settings, so that a correction changes nothing else.
 */
export async function planMonth(
  sql: Sql,
  log: FileLog,
  month: Month,
  request: MonthChoice,
): Promise<MonthPlan> {
  const { settings, ownLoad, afresh = {} } = request;
  const runs = await findRuns(sql, { month, kind: 'official' });
  const [current, latest] = [runs.find(({ isCurrent }) => isCurrent), runs.findLast(isLive)];
  // Release 0.1.0 chose files by other rules, and the choice that it published is kept.
  const legacy = runs.findLast(
    ({ signature, state }) => signature === null && state === 'published',
  );
  const settled = legacy && {
    load: legacy.latestLoad,
    inputs: (await readRunDefinition(sql, legacy.id)).versions.inputs,
  };

  const planned = async (own: RunSettings, seen?: ChoiceOptions['seen']): Promise<MonthPlan> => {
    const choice = chooseInputs(log, month, {
      carryForwardMonths: own.carryForwardMonths,
      ownLoad,
      seen,
      settled,
    });
    // The newest run counts even if it was withdrawn, or the scheduler would run the same files
    // again. So does the last that chose its own files, for the same reason.
    const known = [latest, runs.at(-1), runs.findLast((run) => originalOf(run, runs) === run)].map(
      async (run) => run && (await isMadeOf(sql, run, choice)),
    );
    return { choice, settings: own, isNew: !(await Promise.all(known)).includes(true) };
  };
  if (!current || !latest) return planned(settings);

  const definition = await readRunDefinition(sql, latest.id);
  const seen = afresh.inputs ? undefined : seenBy(definition);
  const asBefore = await planned(definition.settings, seen);
  if (asBefore.choice.madeUp !== current.madeUp) return planned(settings);
  // If no file is new but the settings file has changed since the last run, the user wants the new
  // settings.
  const asked =
    !asBefore.isNew &&
    (latest.offeredSettings ?? settingsHash(asBefore.settings)) !== settingsHash(settings);
  if (afresh.settings ?? asked) return planned(settings, seen);
  return asBefore.isNew && latest !== current
    ? planned(await readRunSettings(sql, current.id), seen)
    : asBefore;
}

/** Tells whether a delivery was among those that a run chose its files from. */
function seenBy({ versions: { intake }, latestLoad }: RunDefinition): ChoiceOptions['seen'] {
  const ids = new Set(intake?.seen);
  return ({ id, load }) => (intake ? ids.has(id) : load <= latestLoad);
}

async function isMadeOf(sql: Sql, run: RunRecord, choice: InputChoice): Promise<boolean> {
  if (run.signature !== null) return run.signature === signatureOf(choice);
  const { inputs } = (await readRunDefinition(sql, run.id)).versions;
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
