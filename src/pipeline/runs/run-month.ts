import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import type { InputFile } from '../../ingest/dataset';
import { readCatalogue, snapshotMonths, type StoredDataset } from '../../ingest/store/catalogue';
import { chooseVersions } from '../../ingest/store/choose-versions';
import { storeFiles } from '../../ingest/store/store-files';
import type { RunSettings } from '../../settings/settings';
import type { RunInputs } from '../stage';
import { type StartedRun, startRun } from './start-run';
import { refuseUnmatchedInputs } from './unmatched-inputs';

export interface MonthRequest {
  /** Loaded first, and preferred to the versions already stored. */
  readonly files: readonly InputFile[];
  /** The latest month with exposures, when undefined. */
  readonly month: Month | undefined;
  readonly settings: RunSettings;
  readonly trial: boolean;
  /** Refuse files that do not match each other, where a user is there to hear it. */
  readonly strict?: boolean;
}

/** Loads files and starts their month. Call it in a transaction, so a refusal stores nothing. */
export async function runMonth(sql: Sql, request: MonthRequest): Promise<StartedRun> {
  const { files, settings, trial } = request;
  const named = (await storeFiles(sql, files, trial)).map((file) => file.id);
  const catalogue = await readCatalogue(sql);
  const month = request.month ?? latestMonth(catalogue, named);
  const versions = chooseVersions(catalogue, month, named);
  const vet = request.strict ? (run: RunInputs) => refuseUnmatchedInputs(run, files) : undefined;
  return startRun(sql, { month, versions, settings, trial, vet });
}

function latestMonth(catalogue: readonly StoredDataset[], named: readonly number[]): Month {
  const own = catalogue.filter((dataset) => named.includes(dataset.fileId));
  const stored = catalogue.filter((dataset) => !dataset.trialOnly);
  const lastObserved = own.flatMap((d) => d.coverage.flatMap(({ last }) => last ?? [])).sort();
  const month =
    snapshotMonths(own).at(-1) ??
    snapshotMonths(stored.filter((dataset) => !dataset.madeUp)).at(-1) ??
    lastObserved.at(-1) ??
    snapshotMonths(stored).at(-1);
  if (month) return month;
  throw new Refusal('No exposures are loaded. Name the folder that holds them: tailwatch run DIR.');
}
