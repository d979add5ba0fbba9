import { join } from 'node:path';
import { Piscina } from 'piscina';
import { Refusal } from '../../engine/refusal';
import { packageRoot } from '../../settings/installation';
import type { TaskResult } from '../stage';
import type { ThreadAnswer } from './compute-in-thread';
import type { TaskWork } from './task-work';

export interface Threads {
  compute(work: TaskWork): Promise<TaskResult<unknown>>;
  stop(): Promise<void>;
}

const IDLE_MS = 30_000;

export function startThreads(count: number): Threads {
  const pool = new Piscina<TaskWork, ThreadAnswer>({
    filename: join(packageRoot, 'dist/src/pipeline/queue/compute-in-thread.js'),
    minThreads: 0,
    maxThreads: count,
    idleTimeout: IDLE_MS,
  });
  // A thread that dies rejects its own task.
  pool.on('error', () => undefined);
  return {
    async compute(work) {
      const answer = await pool.run(work);
      if ('refusal' in answer) throw new Refusal(answer.refusal);
      return answer.result;
    },
    stop: () => pool.destroy(),
  };
}
