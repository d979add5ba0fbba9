import { jStat } from '../numerics/jstat';

export interface TrafficLight {
  readonly zone: 'green' | 'yellow' | 'red';
  /** Basel's capital multiplier, from 3 to 4. */
  readonly multiplier: number;
}

/** The least multiplier. Basel's add-on, or plus factor, is a zone's multiplier less this. */
export const GREEN_MULTIPLIER = 3;

/** Basel's multipliers for 5 to 9 exceedances in 250 days at 99%. */
const YELLOW_MULTIPLIERS = [3.4, 3.5, 3.65, 3.75, 3.85];

/**
 * Basel's zones: yellow from a cumulative binomial probability of 95%, red from 99.99%. A record
 * with no exceedance is green however short it is. Basel gives the yellow multipliers only for 250
 * days at 99%, so any record takes that of the highest count whose cumulative probability there is
 * at most the record's own.
 */
export function trafficLight(
  exceedances: number,
  observations: number,
  tailProbability: number,
): TrafficLight {
  const { binomial } = jStat();
  const probability = binomial.cdf(exceedances, observations, tailProbability);
  if (exceedances === 0 || probability < 0.95)
    return { zone: 'green', multiplier: GREEN_MULTIPLIER };
  if (probability >= 0.9999) return { zone: 'red', multiplier: 4 };
  const step = YELLOW_MULTIPLIERS.findLastIndex(
    (_, i) => binomial.cdf(5 + i, 250, 0.01) <= probability,
  );
  return { zone: 'yellow', multiplier: YELLOW_MULTIPLIERS[Math.max(0, step)] };
}
