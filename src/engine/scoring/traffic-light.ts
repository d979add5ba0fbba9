export interface TrafficLight {
  readonly zone: 'green' | 'yellow' | 'red';
  /** Basel's capital multiplier, from 3 to 4. */
  readonly multiplier: number;
}

/** The least multiplier. Basel's add-on, or plus factor, is a zone's multiplier less this. */
export const GREEN_MULTIPLIER = 3;

/** Basel's multipliers for 5 to 9 exceedances in 250 days at 99%. */
const YELLOW_MULTIPLIERS = [3.4, 3.5, 3.65, 3.75, 3.85];

/** P(X ≤ hits) for a binomial X. Terms are built in logs, since (1 − p)ⁿ can underflow. */
function binomialCdf(hits: number, trials: number, rate: number): number {
  let logTerm = trials * Math.log1p(-rate);
  let total = Math.exp(logTerm);
  for (let k = 1; k <= hits; k++) {
    logTerm += Math.log(((trials - k + 1) * rate) / (k * (1 - rate)));
    total += Math.exp(logTerm);
  }
  return total;
}

/**
 * Basel's zones: yellow from a cumulative binomial probability of 95%, red from 99.99%. A record
 * with no exceedance is green however short it is. Within yellow, a sample of any size takes the
 * multiplier of the highest count in 250 at 99% that is no less probable than its own.
 */
export function trafficLight(
  exceedances: number,
  observations: number,
  tailProbability: number,
): TrafficLight {
  const probability = binomialCdf(exceedances, observations, tailProbability);
  if (exceedances === 0 || probability < 0.95)
    return { zone: 'green', multiplier: GREEN_MULTIPLIER };
  if (probability >= 0.9999) return { zone: 'red', multiplier: 4 };
  const step = YELLOW_MULTIPLIERS.findLastIndex(
    (_, i) => binomialCdf(5 + i, 250, 0.01) <= probability + 1e-12,
  );
  return { zone: 'yellow', multiplier: YELLOW_MULTIPLIERS[Math.max(0, step)] };
}
