import type { VectorAutoregression } from '../autoregression/vector-autoregression';
import { covarianceRoot } from '../numerics/covariance-root';
import { sum } from '../numerics/moments';
import type { TailRisk } from '../numerics/sample-tail';
import { dot } from '../numerics/vectors';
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

/**
 * One ladder's forecast for one month. `tail` is slow. `isBelow` and `isAbove` are fast, and are
 * true only if the VaR is almost surely below or above `level`.
 */
export interface LossOutlook {
  readonly expectedLoss: number;
  tail(): TailRisk;
  isBelow(level: number): boolean;
  isAbove(level: number): boolean;
}

/** The loadings of β₂ and β₃, by node and band. */
type Loadings = readonly [slopes: Float64Array, curvatures: Float64Array];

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
  private root: number[][];
  /** Each band's maturity, held within the quoted tenors: the curve is flat outside them. */
  private readonly maturities: number[];
  private readonly table: Float64Array;
  /** The sensitivities that `table` was last filled for, so that it is not filled twice. */
  private tabulated: unknown;

  constructor(
    private dynamics: VectorAutoregression,
    tenorsYears: readonly number[],
    draws: number,
    seed: string,
  ) {
    this.draws = new SortedDraws(draws, seed);
    this.root = curveShockRoot(dynamics);
    const [shortest, longest] = [Math.min(...tenorsYears), Math.max(...tenorsYears)];
    this.maturities = BAND_YEARS.map((years) => Math.min(longest, Math.max(shortest, years)));
    this.table = new Float64Array(4 * this.draws.nodes.length);
  }

  /** Switches to another VAR, and keeps the draws. */
  under(dynamics: VectorAutoregression): this {
    [this.dynamics, this.root] = [dynamics, curveShockRoot(dynamics)];
    return this;
  }

  /** Each ladder's loss over the month that follows `curve`: simulated curve less fitted curve. */
  forecast(
    curve: NelsonSiegelCurve,
    ladders: readonly Ladder[],
    tailProbability: number,
  ): LossForecast[] {
    const outlookOf = this.outlook(curve, tailProbability);
    return ladders.map((ladder) => {
      if (ladder.every((position) => position === 0)) return { var: 0, es: 0, expectedLoss: 0 };
      const { tail, expectedLoss } = outlookOf(ladder);
      return { ...tail(), expectedLoss };
    });
  }

  /** Like `forecast`, but lazy: a ladder's tail is computed only if it is asked for. */
  outlook(curve: NelsonSiegelCurve, tailProbability: number): (ladder: Ladder) => LossOutlook {
    const { draws, table } = this;
    const expected = expectedCurve(this.dynamics, curve);
    const [yields, expectedYields] = [curve, expected].map((each) =>
      this.maturities.map((years) => nelsonSiegelYield(each, years)),
    );
    const loaded = this.tabulateLoadings(expected.logLambda);

    return (ladder) => {
      const sensitivities = new Float64Array(bandSensitivities(ladder, yields));
      const base = dot(sensitivities, yields);
      const own = (): Float64Array => {
        if (this.tabulated !== sensitivities)
          this.tabulateLoss(sensitivities, loaded, expected, base);
        this.tabulated = sensitivities;
        return table;
      };
      return {
        expectedLoss: dot(sensitivities, expectedYields) - base,
        tail: () => draws.tail(own(), tailProbability),
        isBelow: (level) => draws.isBelow(own(), tailProbability, level),
        isAbove: (level) => draws.isAbove(own(), tailProbability, level),
      };
    };
  }

  private tabulateLoadings(expectedLogLambda: number): Loadings {
    const { nodes } = this.draws;
    const [slopes, curvatures] = [0, 1].map(() => new Float64Array(nodes.length * BANDS));
    let before = NaN;
    for (let node = 0, at = 0; node < nodes.length; node++) {
      const lambda = boundedLambda(expectedLogLambda + this.root[3][0] * nodes[node]);
      for (let band = 0; band < BANDS; band++, at++) {
        // λ repeats where it is bounded.
        const pair = lambda === before ? undefined : loadings(lambda, this.maturities[band]);
        slopes[at] = pair ? pair[0] : slopes[at - BANDS];
        curvatures[at] = pair ? pair[1] : curvatures[at - BANDS];
      }
      before = lambda;
    }
    return [slopes, curvatures];
  }

  private tabulateLoss(
    sensitivities: Float64Array,
    [slopes, curvatures]: Loadings,
    mean: NelsonSiegelCurve,
    base: number,
  ): void {
    const { table } = this;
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
