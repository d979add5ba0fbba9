import { type Innovation, logDensity } from '../../distributions/distribution';
import { memoise } from './variance-model';

/** Points from −33 to 33, dense at the centre: z = sinh(u)/2 at even steps of u. */
const ANGLES = Float64Array.from({ length: 50 }, (_, i) => (i - 24.5) / 5);
const POINTS = ANGLES.map((angle) => Math.sinh(angle) / 2);
const WIDTHS = ANGLES.map(Math.cosh);

/**
 * E(|z − shift| − rotation·(z − shift))^power, which weighs α in a power model's persistence.
 * A fixed grid gives about three digits: enough for a bound, and no likelihood depends on it.
 */
export class ExpectedImpact {
  private readonly impacts = new Float64Array(POINTS.length);
  private readonly masses = new Float64Array(POINTS.length);
  private rotation = NaN;
  private shift = NaN;
  private power = NaN;

  private readonly totalMass = memoise((innovation) => {
    let total = 0;
    for (let i = 0; i < POINTS.length; i++) {
      this.masses[i] = WIDTHS[i] * Math.exp(logDensity(innovation, POINTS[i]));
      total += this.masses[i];
    }
    return total;
  });

  of(innovation: Innovation, rotation: number, shift: number, power: number): number {
    if (power === 2 && rotation === 0) return 1 + shift * shift;
    if (rotation !== this.rotation || shift !== this.shift || power !== this.power) {
      this.rotation = rotation;
      this.shift = shift;
      this.power = power;
      for (let i = 0; i < POINTS.length; i++) {
        const x = POINTS[i] - shift;
        // Rounding the corner keeps the sum smooth as the shift passes a point of the grid.
        const bracket = Math.sqrt(1e-4 + x * x) - rotation * x;
        this.impacts[i] = power === 1 ? bracket : Math.exp(power * Math.log(bracket));
      }
    }
    const total = this.totalMass(innovation);
    let sum = 0;
    for (let i = 0; i < POINTS.length; i++) sum += this.masses[i] * this.impacts[i];
    return sum / total;
  }
}
