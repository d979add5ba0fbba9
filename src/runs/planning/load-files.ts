import { audit } from '../../db/audit-log';
import type { Sql } from '../../db/database';
import { Refusal } from '../../engine/refusal';
import type { InputFile } from '../../ingest/dataset';
import { describeFinding } from '../../ingest/findings';
import { futureProblems } from '../../ingest/quality/future-months';
import { faultsThatMatter } from '../../ingest/quality/series-faults';
import { sha256 } from '../../ingest/store/file-log';
import { lastHeldFactors } from '../../ingest/store/held-factors';
import { type Load, type LoadOptions, storeFiles } from '../../ingest/store/store-files';
import type { Settings } from '../../settings/load-settings';
import { thisMonth } from '../schedule/deadline';

interface Options extends Pick<LoadOptions, 'months' | 'trial'> {
  readonly tell?: (remark: string) => void;
}

/** Stores files as one load, whole or not at all; call it in a transaction. */
export async function loadFiles(
  sql: Sql,
  files: readonly InputFile[],
  settings: Settings,
  { tell, ...options }: Options = {},
): Promise<Load> {
  const held = files.some(({ faults }) => faults?.length)
    ? await lastHeldFactors(sql, settings.carryForwardMonths)
    : undefined;
  const problems = [
    ...futureProblems(files, thisMonth(settings)),
    ...faultsThatMatter(files, {
      historyMonths: settings.historyMonths,
      held: (riskClass) => held?.get(riskClass),
      proxies: (riskClass) => settings[riskClass].proxies,
    }),
  ];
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
