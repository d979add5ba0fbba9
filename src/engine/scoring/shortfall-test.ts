import { seededRandom } from '../numerics/random';
import { isExceeded, type Outcome } from './loss-scores';

export interface ShortfallOutcome extends Outcome {
  readonly es: number;
}

export interface ShortfallTest {
  /** 0 on average when ES is right, negative when it is too low, and 1 with no exceedance. */
  readonly statistic: number;
  /** One-sided: the chance of a statistic this low when VaR and ES are right. */
  readonly pValue: number;
}

const REPLICATIONS = 10_000;

/**
 * Acerbi and Székely's Z₂ = 1 − Σ L·[L > VaR]/ES ÷ (n·p), over the outcomes with a positive ES.
 *
 * Its distribution hardly depends on the shape of the tail, so the p-value is simulated from the forecasts
 * alone: exceedances come with probability p, and exceed VaR by an exponential amount with mean
 * ES − VaR. The seed is fixed, so a record always gets the same p-value.
 */
export function acerbiSzekely(
  outcomes: readonly ShortfallOutcome[],
  tailProbability: number,
): ShortfallTest {
  const scored = outcomes.filter((outcome) => outcome.es > 0);
  const exceedances = scored.filter(isExceeded);
  if (exceedances.length === 0) return { statistic: 1, pValue: 1 };
  const observed = exceedances.reduce((sum, { loss, es }) => sum + loss / es, 0);

  const random = seededRandom('acerbi-szekely');
  const logMiss = Math.log1p(-tailProbability);
  const wait = (): number => Math.floor(Math.log(random.uniform()) / logMiss);
  let asBad = 1;
  for (let replication = 0; replication < REPLICATIONS; replication++) {
    let simulated = 0;
    for (let t = wait(); t < scored.length; t += 1 + wait()) {
      const ratio = scored[t].var / scored[t].es;
      simulated += ratio - (1 - ratio) * Math.log(random.uniform());
    }
    if (simulated >= observed) asBad++;
  }
  return {
    statistic: 1 - observed / (scored.length * tailProbability),
    pValue: asBad / (REPLICATIONS + 1),
  };
}
