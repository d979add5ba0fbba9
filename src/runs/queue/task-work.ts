import { subtle } from 'node:crypto';
import { parseSubject } from '../../vocabulary/subject';
import { METHOD_VERSION } from '../method-version';
import type { StoredRun } from '../../measures/contract/stage';
import { stageWithId } from '../../measures';
import { notPlainJson } from './plain-json';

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
  const input = (await stage.read(run, parseSubject(subject))) ?? null;
  // JSON turns NaN or a Map into null or {}, so two different inputs could share a fingerprint.
  const lost = notPlainJson(input, 'input');
  if (lost) throw new TypeError(`The task's input "${lost}" is not plain JSON.`);
  return {
    stageId,
    seed: `${run.settings.seed}/${stage.name}/${subject}`,
    input: JSON.stringify(input),
  };
}

/**
 * The key under which a result is reused. An input can be megabytes, so it is hashed off the main
 * thread.
 */
export async function fingerprintOf({ stageId, seed, input }: TaskWork): Promise<string> {
  const text = Buffer.from([METHOD_VERSION, stageId, seed, input].join('\n'));
  return Buffer.from(await subtle.digest('SHA-256', text)).toString('hex');
}
