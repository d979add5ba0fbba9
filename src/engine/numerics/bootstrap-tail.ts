import type { Random } from './random';
import { tailRank } from './sample-tail';

/** Weights on a sample's losses, the largest first. Each set adds up to 1. */
export interface RankWeights {
  readonly var: Float64Array;
  readonly es: Float64Array;
}

/**
 * The weights that give the mean of `sampleTail` over resamples drawn with replacement. Resampling
 * ranks is the same as resampling losses, so one set of draws serves every sample of that size.
 */
export function bootstrapRankWeights(
  sampleSize: number,
  tailProbability: number,
  resamples: number,
  random: Random,
): RankWeights {
  const weights = { var: new Float64Array(sampleSize), es: new Float64Array(sampleSize) };
  const varRank = tailRank(sampleSize, tailProbability);
  const tailSize = sampleSize * tailProbability;
  const drawn = new Int32Array(sampleSize);
  for (let resample = 0; resample < resamples; resample++) {
    drawn.fill(0);
    for (let i = 0; i < sampleSize; i++) drawn[random.below(sampleSize)]++;
    let rank = 0;
    let worse = 0;
    for (; worse + drawn[rank] < varRank; worse += drawn[rank++]) {
      weights.es[rank] += drawn[rank] / tailSize / resamples;
    }
    weights.es[rank] += (1 - worse / tailSize) / resamples;
    weights.var[rank] += 1 / resamples;
  }
  return weights;
}
