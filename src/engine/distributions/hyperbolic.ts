import { BesselK } from '../numerics/bessel';
import { invertIncreasing } from '../numerics/find-root';
import { type Innovation, logDensity } from './distribution';

/** The positive nodes of the 8-point Gauss–Legendre rule on [−1, 1], with their weights. */
const NODES = [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];
const WEIGHTS = [0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763];
const PANEL = 0.6;

/**
 * The density that ghyp, nig and ghst share. With d = z − μ and q = √(δ² + d²),
 * f(z) = height·(q/α)^order·K_order(αq)·exp(βd).
 */
export class Hyperbolic implements Innovation {
  readonly constants: readonly number[];
  private readonly bessel = new BesselK();

  constructor(
    private readonly logHeight: number,
    private readonly order: number,
    private readonly alpha: number,
    private readonly beta: number,
    private readonly delta: number,
    private readonly mu: number,
  ) {
    // α enters by its logarithm, which stays well scaled as ghst's skew passes through zero.
    this.constants = [logHeight, order, Math.log(alpha), beta, delta, mu];
  }

  logLikelihood(
    z: Float64Array,
    count: number,
    slopes: Float64Array,
    gradient: Float64Array,
  ): number {
    const { order, alpha, beta, delta, mu, bessel } = this;
    let sum = count * this.logHeight;
    gradient.fill(0);
    gradient[0] = count;
    for (let t = 0; t < count; t++) {
      const d = z[t] - mu;
      const q = Math.sqrt(delta * delta + d * d);
      const logRatio = Math.log(q / alpha);
      bessel.at(order, alpha * q);
      const radial = (order / q + alpha * bessel.byArgument) / q;
      sum += order * logRatio + bessel.log + beta * d;
      slopes[t] = radial * d + beta;
      gradient[1] += logRatio + bessel.byOrder;
      gradient[2] += alpha * q * bessel.byArgument - order;
      gradient[3] += d;
      gradient[4] += radial * delta;
      gradient[5] -= slopes[t];
    }
    return sum;
  }

  cdf(x: number): number {
    const tail = this.tailMoment(x, 0);
    return this.sideOf(x) < 0 ? tail : 1 - tail;
  }

  quantile(probability: number): number {
    return invertIncreasing((x) => this.cdf(x), probability, 5 * (probability - 0.5));
  }

  partialMean(x: number): number {
    return -this.sideOf(x) * this.tailMoment(x, 1);
  }

  /** The tail to integrate: −1 for the left, 1 for the right. Near 0, the one that decays faster. */
  private sideOf(x: number): number {
    return Math.abs(x) < 0.1 ? (this.beta < 0 ? 1 : -1) : Math.sign(x);
  }

  /** ∫z^power·f(z) from x outwards, in u where z = centre + width·sinh u, to resolve peak and tail. */
  private tailMoment(x: number, power: 0 | 1): number {
    const side = this.sideOf(x);
    const width = Math.min(this.delta, 1);
    const centre = Math.max(-1, Math.min(1, this.mu));
    let total = 0;
    let middle = Math.asinh((x - centre) / width) + (side * PANEL) / 2;
    for (let panels = 0; panels < 100; panels++, middle += side * PANEL) {
      let panel = 0;
      for (let i = 0; i < 8; i++) {
        const growth = Math.exp(middle + ((i < 4 ? -PANEL : PANEL) / 2) * NODES[i % 4]);
        const z = centre + (width * (growth - 1 / growth)) / 2;
        const weight = (WEIGHTS[i % 4] * PANEL * width * (growth + 1 / growth)) / 4;
        panel += weight * Math.exp(logDensity(this, z)) * (power === 1 ? z : 1);
      }
      total += panel;
      if (!(Math.abs(panel) > 1e-10 * Math.abs(total))) break;
    }
    return total;
  }
}
