import { fromPartialCorrelations, largestInverseRoot } from './lag-polynomial';
import { type Coordinate, coordinates, lagged, type Parameter, Slot } from './slots';
import type { GarchSpecification } from './specification';

/** The parameters of the conditional mean, and the bounds of their search coordinates. */
export class MeanEquation {
  readonly parameters: readonly Parameter[];
  readonly coordinates: readonly Coordinate[];

  constructor(private readonly specification: GarchSpecification) {
    const { arma, arfima, archInMean } = specification;
    const constant = [{ name: 'mu', slot: Slot.mu }];
    const lags = [...lagged('ar', Slot.ar, arma[0]), ...lagged('ma', Slot.ma, arma[1])];
    const memory = arfima ? [{ name: 'arfima', slot: Slot.arfima }] : [];
    const premium = archInMean > 0 ? [{ name: 'archm', slot: Slot.archm }] : [];
    this.parameters = [...constant, ...lags, ...memory, ...premium];
    this.coordinates = [
      ...coordinates(constant, -Infinity, Infinity, 1),
      ...coordinates(lags, -0.9999, 0.9999, 1),
      ...coordinates(memory, 1e-8, 1, 1.6),
      ...coordinates(premium, -10, 10, 1),
    ];
  }

  decode(x: Float64Array, coefficients: Float64Array): void {
    const { arma, arfima, archInMean } = this.specification;
    let next = 1 + arma[0] + arma[1];
    coefficients[Slot.mu] = x[0];
    fromPartialCorrelations(x, 1, arma[0], 1, coefficients, Slot.ar);
    fromPartialCorrelations(x, 1 + arma[0], arma[1], -1, coefficients, Slot.ma);
    if (arfima) coefficients[Slot.arfima] = x[next++];
    if (archInMean > 0) coefficients[Slot.archm] = x[next];
  }

  /** Starting coordinates: a mean of `average`, with no ARMA terms. */
  start(average: number): number[] {
    return this.coordinates.map(({ name }) =>
      name === 'mu' ? average : name === 'arfima' ? 0.05 : 0,
    );
  }

  /**
   * More starting values for the ARMA coordinates. Equal AR and MA polynomials cancel, so the
   * likelihood has a long ridge there, and its local maxima lie along that ridge.
   */
  ridge(): number[][] {
    const [ar, ma] = this.specification.arma;
    const shared = Math.min(ar, ma);
    if (shared === 0) return [];
    const real = [0.5, -0.5, 0.8, -0.8, 0.95, -0.95].map((root) => [root, 0]);
    const cyclic = shared === 2 ? [-0.6, 0, 0.6].map((first) => [first, -0.7]) : [];
    return [...real, ...cyclic].map((point) => [...point.slice(0, ar), ...point.slice(0, ma)]);
  }

  /** Restates the coefficients for returns that are `scale` times as large. */
  rescale(coefficients: Float64Array, scale: number): void {
    coefficients[Slot.mu] *= scale;
    if (this.specification.archInMean === 2) coefficients[Slot.archm] /= scale;
  }
}

/** The largest inverse root of the AR and MA polynomials. */
export function largestArmaRoot(coefficients: Float64Array): number {
  return Math.max(
    largestInverseRoot(coefficients[Slot.ar], coefficients[Slot.ar + 1]),
    largestInverseRoot(-coefficients[Slot.ma], -coefficients[Slot.ma + 1]),
  );
}
