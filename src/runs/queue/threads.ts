import { join } from 'node:path';
import { Piscina } from 'piscina';
import { Refusal } from '../../engine/refusal';
import { packageRoot } from '../../settings/installation';
import type { TaskResult } from '../../measures/contract/stage';
import type { EncodedResult, ThreadAnswer } from './compute-in-thread';
import type { TaskWork } from './task-work';

export interface Threads {
  readonly count: number;
  compute(work: TaskWork): Promise<TaskResult<unknown>>;
  computeEncoded(work: TaskWork): Promise<EncodedResult>;
  stop(): Promise<void>;
}

/** Short, so that the threads free their memory while a large month's report is being written. */
const IDLE_MS = 5000;

export function startThreads(count: number): Threads {
  const pool = new Piscina({
    filename: join(packageRoot, 'dist/src/runs/queue/compute-in-thread.js'),
    minThreads: 0,
    maxThreads: count,
    idleTimeout: IDLE_MS,
  });
  // When a thread dies, its task's promise rejects. Without a listener, the process would end too.
  pool.on('error', () => undefined);
  for (let i = 0; i < count; i++) pool.run(undefined, { name: 'load' }).catch(() => undefined);
  async function run<Result>(work: TaskWork, name: string): Promise<Result> {
    const answer = (await pool.run(work, { name })) as ThreadAnswer<Result>;
    if ('refusal' in answer) throw new Refusal(answer.refusal);
    return answer.result;
  }
  return {
    count,
    compute: (work) => run(work, 'default'),
    computeEncoded: (work) => run(work, 'computeAndEncode'),
    stop: () => pool.destroy(),
  };
}
