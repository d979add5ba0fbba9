import { audit } from '../../db/audit-log';
import type { Sql } from '../../db/database';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import type { InputFile } from '../../ingest/dataset';
import { describeFinding } from '../../ingest/findings';
import { futureProblems } from '../../ingest/quality/future-months';
import { sha256 } from '../../ingest/store/file-log';
import { type Load, type LoadOptions, storeFiles } from '../../ingest/store/store-files';
import type { Settings } from '../../settings/load-settings';
import { dateIn } from '../schedule/deadline';

interface Options extends Pick<LoadOptions, 'months' | 'trial'> {
  readonly tell?: (remark: string) => void;
}

/** The month that the calendar is in, where the department is. */
export function thisMonth({ operations }: Settings, now = new Date()): Month {
  return dateIn(operations.schedule.timeZone, now).slice(0, 7) as Month;
}

/** Stores files as one load, whole or not at all; call it in a transaction. */
export async function loadFiles(
  sql: Sql,
  files: readonly InputFile[],
  settings: Settings,
  { tell, ...options }: Options = {},
): Promise<Load> {
  const problems = futureProblems(files, thisMonth(settings));
  if (problems.length > 0) throw new Refusal(problems.map(describeFinding).join('\n'));
  const load = await storeFiles(sql, files, options);
  for (const [i, { name, outcome, flags }] of load.files.entries()) {
    await audit(sql, 'load', {
      file: name,
      sha256: sha256(files[i].bytes),
      detail: { outcome, ...options },
    });
    for (const { message } of flags) tell?.(`${name}: ${message}`);
  }
  return load;
}
