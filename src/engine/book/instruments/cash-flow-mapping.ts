import { bracket } from '../../market/bracket';

/** A standard maturity. */
interface Vertex {
  readonly tenorYears: number;
  /** The standard deviation of the return of a zero-coupon bond of this maturity. */
  readonly priceVolatility: number;
}

/**
 * The share w of a cash flow that goes to the earlier vertex, so that the two parts together have
 * the interpolated volatility: σ² = w²σ₁² + (1 − w)²σ₂² + 2w(1 − w)ρσ₁σ₂. `nearness` is the earlier
 * vertex's interpolation weight. If both roots lie in [0, 1], the one closer to it is taken.
 */
export function mappingWeight(
  earlier: number,
  later: number,
  correlation: number,
  nearness: number,
): number {
  const target = nearness * earlier + (1 - nearness) * later;
  const a = earlier ** 2 + later ** 2 - 2 * correlation * earlier * later;
  if (a <= 1e-12 * target ** 2) return nearness;
  const b = later ** 2 - correlation * earlier * later;
  const spread = Math.sqrt(Math.max(0, b * b - a * (later ** 2 - target ** 2)));
  const [low, high] = [(b - spread) / a, (b + spread) / a];
  const miss = (w: number): number =>
    Math.abs(w - nearness) + (Math.abs(w - 0.5) > 0.500001 ? 2 : 0);
  return Math.min(1, Math.max(0, miss(low) <= miss(high) ? low : high));
}

/**
 * The present value at each vertex. A cash flow between two vertices keeps its value and variance.
 * One outside them goes to the nearest vertex, scaled by years/tenor to keep its duration.
 */
export function mapCashFlows(
  flows: readonly { readonly years: number; readonly presentValue: number }[],
  vertices: readonly Vertex[],
  correlation: readonly (readonly number[])[],
): number[] {
  const tenors = vertices.map((vertex) => vertex.tenorYears);
  const mapped = vertices.map(() => 0);
  for (const { years, presentValue } of flows) {
    const { lower, upper, weight } = bracket(tenors, years);
    if (lower === upper) {
      mapped[lower] += (presentValue * years) / tenors[lower];
      continue;
    }
    const [earlier, later] = [vertices[lower].priceVolatility, vertices[upper].priceVolatility];
    const share = mappingWeight(earlier, later, correlation[lower][upper], weight);
    mapped[lower] += share * presentValue;
    mapped[upper] += (1 - share) * presentValue;
  }
  return mapped;
}
