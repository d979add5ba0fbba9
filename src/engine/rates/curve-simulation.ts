import type { VectorAutoregression } from '../autoregression/vector-autoregression';
import { covarianceRoot } from '../numerics/covariance-root';
import { sum } from '../numerics/moments';
import type { TailRisk } from '../numerics/sample-tail';
import { expectedCurve } from './curve-model';
import { BAND_YEARS, bandSensitivities, type Ladder } from './maturity-bands';
import {
  boundedLambda,
  loadings,
  type NelsonSiegelCurve,
  nelsonSiegelYield,
} from './nelson-siegel';
import { SortedDraws } from './sorted-draws';

export interface LossForecast extends TailRisk {
  /** The loss on the curve that the VAR expects. */
  readonly expectedLoss: number;
}

const BANDS = BAND_YEARS.length;

/**
 * A root of the shocks' covariance, with a row for β₁, β₂, β₃ and ln λ, in which only the first
 * normal moves ln λ. A VAR of the betas alone leaves λ where it is.
 */
export function curveShockRoot({ covariance }: VectorAutoregression): number[][] {
  const betas = [0, 1, 2];
  const spread = covariance.length > 3 ? Math.sqrt(covariance[3][3]) : 0;
  const along = betas.map((i) => (spread > 0 ? covariance[i][3] / spread : 0));
  const rest = covarianceRoot(
    betas.map((i) => betas.map((j) => covariance[i][j] - along[i] * along[j])),
  );
  return [...betas.map((i) => [along[i], ...rest[i]]), [spread, 0, 0, 0]];
}

/**
 * Simulates next month's curve and revalues ladders on it. One set of draws serves every month and
 * ladder. Given λ, a loss is linear in the betas, so its coefficients are tabulated over the shock
 * to ln λ, and a draw costs a few multiplications in place of 15 exponentials.
 */
export class CurveSimulation {
  private readonly draws: SortedDraws;
  private readonly root: number[][];
  /** Each band's maturity, held within the quoted tenors: the curve is flat outside them. */
  private readonly maturities: number[];
  /** The loadings of β₂ and β₃, by node and band. */
  private readonly slopes: Float64Array;
  private readonly curvatures: Float64Array;
  private readonly table: Float64Array;

  constructor(
    private readonly dynamics: VectorAutoregression,
    tenorsYears: readonly number[],
    draws: number,
    seed: string,
  ) {
    this.draws = new SortedDraws(draws, seed);
    this.root = curveShockRoot(dynamics);
    const [shortest, longest] = [Math.min(...tenorsYears), Math.max(...tenorsYears)];
    this.maturities = BAND_YEARS.map((years) => Math.min(longest, Math.max(shortest, years)));
    const nodes = this.draws.nodes.length;
    this.slopes = new Float64Array(nodes * BANDS);
    this.curvatures = new Float64Array(nodes * BANDS);
    this.table = new Float64Array(4 * nodes);
  }

  /** Each ladder's loss over the month that follows `curve`: simulated curve less fitted curve. */
  forecast(
    curve: NelsonSiegelCurve,
    ladders: readonly Ladder[],
    tailProbability: number,
  ): LossForecast[] {
    const expected = expectedCurve(this.dynamics, curve);
    const [yields, expectedYields] = [curve, expected].map((each) =>
      this.maturities.map((years) => nelsonSiegelYield(each, years)),
    );
    this.tabulateLoadings(expected.logLambda);

    return ladders.map((ladder) => {
      if (ladder.every((position) => position === 0)) return { var: 0, es: 0, expectedLoss: 0 };
      const sensitivities = Float64Array.from(bandSensitivities(ladder, yields));
      const weigh = (rates: number[]): number =>
        sensitivities.reduce((sum, sensitivity, band) => sum + sensitivity * rates[band], 0);
      const base = weigh(yields);
      this.tabulateLoss(sensitivities, expected, base);
      const tail = this.draws.tail(this.table, tailProbability);
      return { ...tail, expectedLoss: weigh(expectedYields) - base };
    });
  }

  private tabulateLoadings(expectedLogLambda: number): void {
    this.draws.nodes.forEach((z, node) => {
      const lambda = boundedLambda(expectedLogLambda + this.root[3][0] * z);
      for (let band = 0; band < BANDS; band++) {
        const pair = loadings(lambda, this.maturities[band]);
        this.slopes[node * BANDS + band] = pair[0];
        this.curvatures[node * BANDS + band] = pair[1];
      }
    });
  }

  private tabulateLoss(sensitivities: Float64Array, mean: NelsonSiegelCurve, base: number): void {
    const { table, slopes, curvatures } = this;
    const { nodes } = this.draws;
    const [root1, root2, root3] = this.root;
    const level = sum(sensitivities);
    for (let node = 0; node < nodes.length; node++) {
      let slope = 0;
      let curvature = 0;
      for (let band = 0; band < BANDS; band++) {
        slope += sensitivities[band] * slopes[node * BANDS + band];
        curvature += sensitivities[band] * curvatures[node * BANDS + band];
      }
      for (let k = 0; k < 4; k++) {
        table[4 * node + k] = level * root1[k] + slope * root2[k] + curvature * root3[k];
      }
      const drift = level * mean.beta1 + slope * mean.beta2 + curvature * mean.beta3 - base;
      table[4 * node] = drift + table[4 * node] * nodes[node];
    }
  }
}
