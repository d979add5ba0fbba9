import { sha256 } from '../../ingest/store/file-log';
import { parseSubject } from '../../vocabulary/subject';
import { METHOD_VERSION } from '../method-version';
import type { StoredRun } from '../stage';
import { stageWithId } from '../stages';

/** All that a thread needs to compute a task. */
export interface TaskWork {
  readonly stageId: string;
  readonly seed: string;
  /** As JSON, so that the thread sees exactly what was fingerprinted. */
  readonly input: string;
}

export async function readWork(
  run: StoredRun,
  stageId: string,
  subject: string,
): Promise<TaskWork> {
  const stage = stageWithId(stageId);
  return {
    stageId,
    seed: `${run.settings.seed}/${stage.name}/${subject}`,
    input: JSON.stringify((await stage.read(run, parseSubject(subject))) ?? null, onlyPlainJson),
  };
}

export function fingerprintOf({ stageId, seed, input }: TaskWork): string {
  return sha256([METHOD_VERSION, stageId, seed, input].join('\n'));
}

/** JSON would quietly turn these into null or {}, and the fingerprint would not see them. */
function onlyPlainJson(key: string, value: unknown): unknown {
  const lost =
    typeof value === 'number'
      ? !Number.isFinite(value)
      : value instanceof Map || value instanceof Set || ArrayBuffer.isView(value);
  if (lost) throw new TypeError(`The task's input "${key}" is not plain JSON.`);
  return value;
}
