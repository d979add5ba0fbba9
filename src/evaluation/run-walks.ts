import { join } from 'node:path';
import { Piscina } from 'piscina';
import type { WalkStep } from '../engine/evaluation/walk-forward';
import { sumOf } from '../engine/numerics/moments';
import { Refusal } from '../engine/refusal';
import { packageRoot } from '../settings/installation';
import type { Walk, WalkAnswer } from './walk-in-thread';

const MONTHS_PER_JOB = 6;

/** Shares the months out among threads. The steps come back in the order of the walks. */
export async function runWalks(
  walks: readonly Walk[],
  threads: number,
  onProgress: (done: number, total: number, factor: string) => void,
): Promise<WalkStep[]> {
  const jobs = walks.flatMap((walk) =>
    Array.from({ length: Math.ceil(walk.months.length / MONTHS_PER_JOB) }, (_, i) => ({
      ...walk,
      months: walk.months.slice(i * MONTHS_PER_JOB, (i + 1) * MONTHS_PER_JOB),
    })),
  );
  const total = sumOf(walks, (walk) => walk.months.length);
  let done = 0;
  const pool = new Piscina<Walk, WalkAnswer>({
    filename: join(packageRoot, 'dist/src/evaluation/walk-in-thread.js'),
    minThreads: Math.min(threads, jobs.length),
    maxThreads: threads,
  });
  // When a thread dies, its job's promise rejects. Without a listener, the process would end too.
  pool.on('error', () => undefined);
  try {
    const results = await Promise.all(
      jobs.map(async (job) => {
        const answer = await pool.run(job);
        if ('refusal' in answer) throw new Refusal(answer.refusal);
        onProgress((done += job.months.length), total, job.series.factor);
        return answer.steps;
      }),
    );
    return results.flat();
  } finally {
    await pool.destroy();
  }
}
