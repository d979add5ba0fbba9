import { forecastVector, type VectorAutoregression } from '../autoregression/vector-autoregression';
import { covarianceRoot } from '../numerics/covariance-root';
import { seededRandom } from '../numerics/random';
import { sampleTail, selectLargest, tailRank, type TailRisk } from '../numerics/sample-tail';
import { curveVariables } from './curve-model';
import { BAND_YEARS, bandSensitivities, type Ladder } from './maturity-bands';
import {
  GREATEST_LAMBDA,
  LEAST_LAMBDA,
  loadings,
  type NelsonSiegelCurve,
  nelsonSiegelYield,
} from './nelson-siegel';

export interface LossForecast extends TailRisk {
  readonly expectedLoss: number;
}

/** Steps of ln λ over which the loadings are taken as straight. The error is below 0.01 bp. */
const CELLS = 256;
const LEAST_LOG = Math.log(LEAST_LAMBDA);
const CELL_WIDTH = (Math.log(GREATEST_LAMBDA) - LEAST_LOG) / CELLS;
/** The first draws, which show roughly where the tail begins. */
const PILOT_DRAWS = 2000;

/** Draws of the VAR's normal shocks to β₁, β₂, β₃ and ln λ, four numbers a draw. */
export function drawCurveShocks(
  dynamics: VectorAutoregression,
  draws: number,
  seed: string,
): Float64Array {
  const random = seededRandom(seed);
  const root = covarianceRoot(dynamics.covariance);
  const shocks = new Float64Array(4 * draws);
  for (let at = 0; at < shocks.length; at += 4) {
    for (let k = 0; k < root.length; k++) {
      const normal = random.normal();
      for (let i = 0; i < root.length; i++) shocks[at + i] += root[i][k] * normal;
    }
  }
  return shocks;
}

/**
 * Simulates next month's curve and revalues ladders on it.
 *
 * A ladder's loss is linear in the betas: a·β₁ + b(λ)·β₂ + c(λ)·β₃ − its value on today's fitted
 * curve. So b and c are tabulated over ln λ, and a draw costs a look-up in place of 15 exponentials.
 * One set of shocks serves every month and ladder.
 */
export class CurveSimulation {
  private readonly draws: number;
  private readonly shocks: Float64Array;
  /** Each band's maturity, held within the quoted tenors: the curve is flat outside them. */
  private readonly maturities: number[];
  /** `[node][band]`. */
  private readonly bandLoadings: [number, number][][];
  private readonly cells: Int32Array;
  /** For each draw: β₁, β₂, β₃ and how far ln λ lies into its cell. */
  private readonly states: Float64Array;
  /** For each cell: b, its rise, c and its rise. */
  private readonly table = new Float64Array(4 * (CELLS + 1));
  private readonly losses: Float64Array;
  private lossTotal = 0;

  constructor(
    private readonly dynamics: VectorAutoregression,
    tenorsYears: readonly number[],
    draws: number,
    seed: string,
  ) {
    this.draws = draws;
    this.shocks = drawCurveShocks(dynamics, draws, seed);
    const [shortest, longest] = [Math.min(...tenorsYears), Math.max(...tenorsYears)];
    this.maturities = BAND_YEARS.map((years) => Math.min(longest, Math.max(shortest, years)));
    this.bandLoadings = Array.from({ length: CELLS + 1 }, (_, node) =>
      this.maturities.map((years) => loadings(Math.exp(LEAST_LOG + node * CELL_WIDTH), years)),
    );
    this.cells = new Int32Array(draws);
    this.states = new Float64Array(4 * draws);
    this.losses = new Float64Array(draws);
  }

  /** Each ladder's loss over the month that follows `curve`. */
  forecast(
    curve: NelsonSiegelCurve,
    ladders: readonly Ladder[],
    tailProbability: number,
  ): LossForecast[] {
    this.drawNextCurves(curve);
    const yields = this.maturities.map((years) => nelsonSiegelYield(curve, years));
    return ladders.map((ladder) => {
      if (ladder.every((position) => position === 0)) return { var: 0, es: 0, expectedLoss: 0 };
      const sensitivities = bandSensitivities(ladder, yields);
      const level = sensitivities.reduce((sum, sensitivity) => sum + sensitivity, 0);
      const today = sensitivities.reduce((sum, each, band) => sum + each * yields[band], 0);
      this.tabulate(sensitivities);
      const tail = this.tail(level, tailProbability);
      return {
        var: tail.var - today,
        es: tail.es - today,
        expectedLoss: this.lossTotal / this.draws - today,
      };
    });
  }

  private drawNextCurves(curve: NelsonSiegelCurve): void {
    const { shocks, states, cells } = this;
    const today = curveVariables(curve);
    const [beta1, beta2, beta3, logLambda = today[3]] = forecastVector(
      this.dynamics,
      today.slice(0, this.dynamics.covariance.length),
    );
    for (let draw = 0, at = 0; draw < cells.length; draw++, at += 4) {
      const unbounded = (logLambda + shocks[at + 3] - LEAST_LOG) / CELL_WIDTH;
      const place = unbounded < 0 ? 0 : unbounded > CELLS ? CELLS : unbounded;
      const cell = place | 0;
      cells[draw] = 4 * cell;
      states[at] = beta1 + shocks[at];
      states[at + 1] = beta2 + shocks[at + 1];
      states[at + 2] = beta3 + shocks[at + 2];
      states[at + 3] = place - cell;
    }
  }

  private tabulate(sensitivities: readonly number[]): void {
    const { table, bandLoadings } = this;
    for (let node = 0, at = 0; node <= CELLS; node++, at += 4) {
      let slope = 0;
      let curvature = 0;
      for (let band = 0; band < sensitivities.length; band++) {
        slope += sensitivities[band] * bandLoadings[node][band][0];
        curvature += sensitivities[band] * bandLoadings[node][band][1];
      }
      table[at] = slope;
      table[at + 2] = curvature;
      if (node === 0) continue;
      table[at - 3] = slope - table[at - 4];
      table[at - 1] = curvature - table[at - 2];
    }
  }

  /** Selects among the losses above a floor that the pilot sets. If it was too high, among all. */
  private tail(level: number, tailProbability: number): TailRisk {
    const { draws, losses } = this;
    const pilot = this.keepLosses(level, -Infinity, Math.min(draws, PILOT_DRAWS));
    const expected = pilot * tailProbability;
    const floorRank = Math.min(pilot, Math.ceil(expected + 3 * Math.sqrt(expected)));
    let kept = this.keepLosses(level, selectLargest(losses, floorRank, pilot), draws);
    if (kept < tailRank(draws, tailProbability)) kept = this.keepLosses(level, -Infinity, draws);
    return sampleTail(losses.subarray(0, kept), tailProbability, draws);
  }

  private keepLosses(level: number, floor: number, draws: number): number {
    const { states, cells, table, losses } = this;
    let kept = 0;
    let total = 0;
    for (let draw = 0, at = 0; draw < draws; draw++, at += 4) {
      const cell = cells[draw];
      const share = states[at + 3];
      const loss =
        level * states[at] +
        (table[cell] + share * table[cell + 1]) * states[at + 1] +
        (table[cell + 2] + share * table[cell + 3]) * states[at + 2];
      total += loss;
      if (loss >= floor) losses[kept++] = loss;
    }
    this.lossTotal = total;
    return kept;
  }
}
