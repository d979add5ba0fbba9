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
  readRunDefinition,
  readRunSettings,
  type RunDefinition,
  type RunRecord,
} from '../run-record';

export interface MonthChoice {
  /** The settings in force. */
  readonly settings: RunSettings;
  /** The load that the command itself made. */
  readonly ownLoad?: number;
  /** What a published month should take afresh, in place of its own. */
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
 * that it saw and those that are for it, and when these have changed it keeps its own settings.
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
    // Files that a person has turned down, by withdrawing their run, are not news either.
    const known = [latest, runs.at(-1)].map(
      async (run) => run && (await isMadeOf(sql, run, choice)),
    );
    return { choice, settings: own, isNew: !(await Promise.all(known)).includes(true) };
  };
  if (!current || !latest) return planned(settings);

  const definition = await readRunDefinition(sql, latest.id);
  const seen = afresh.inputs ? undefined : seenBy(definition);
  const asBefore = await planned(definition.settings, seen);
  if (asBefore.choice.madeUp !== current.madeUp) return planned(settings);
  // With no new file, other settings can only be what is asked for.
  const asked =
    !asBefore.isNew &&
    (latest.offeredSettings ?? settingsHash(asBefore.settings)) !== settingsHash(settings);
  if (afresh.settings ?? asked) return planned(settings, seen);
  return asBefore.isNew && latest !== current
    ? planned(await readRunSettings(sql, current.id), seen)
    : asBefore;
}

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
