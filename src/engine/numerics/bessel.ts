/**
 * The modified Bessel function of the second kind, K_ν(x), for any real order and x > 0.
 *
 * K_ν(x) = ½∫exp(νt − x·cosh t) dt over the whole line. The integrand is analytic and falls
 * doubly exponentially, so the trapezoid rule, walked outwards from the peak, is exact to rounding.
 * Results are left in fields so that a hot loop allocates nothing.
 */
export class BesselK {
  /** ln K_ν(x). */
  log = NaN;
  /** ∂ ln K / ∂x. */
  byArgument = NaN;
  /** ∂ ln K / ∂ν. */
  byOrder = NaN;

  at(order: number, x: number): this {
    if (x > 1e6 * (1 + order * order)) {
      // For x this large the integrand's exponent loses its digits, so use the asymptotic series.
      this.log = Math.log(Math.PI / (2 * x)) / 2 - x + (4 * order * order - 1) / (8 * x);
      this.byArgument = -1 - 1 / (2 * x);
      this.byOrder = order / x;
      return this;
    }
    const radius = Math.sqrt(x * x + order * order);
    // x·e^t / 2 and x·e^−t / 2 at the peak, where x·sinh t = ν.
    const larger = (radius + Math.abs(order)) / 2;
    const smaller = (x * x) / (4 * larger);
    const peak = Math.sign(order) * Math.log((2 * larger) / x);
    const step = 0.8 / Math.sqrt(radius + 8);
    const growth = Math.exp(step);
    let mass = 1;
    let coshMoment = radius;
    let offsetMoment = 0;
    for (let side = -1; side <= 1; side += 2) {
      let rising = side * order > 0 ? larger : smaller;
      let falling = side * order > 0 ? smaller : larger;
      for (let offset = side * step, height = 1; height > 1e-13; offset += side * step) {
        rising *= growth;
        falling /= growth;
        height = Math.exp(order * offset + radius - rising - falling);
        mass += height;
        coshMoment += height * (rising + falling);
        offsetMoment += height * offset;
      }
    }
    this.log = order * peak - radius + Math.log((mass * step) / 2);
    this.byArgument = -coshMoment / (mass * x);
    this.byOrder = peak + offsetMoment / mass;
    return this;
  }
}
