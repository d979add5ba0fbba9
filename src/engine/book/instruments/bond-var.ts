import { bondMeasures, type BondMeasures, type CashFlow } from './bond';
import { deltaGammaVar } from './option-var';

// `yieldMove` is the worst move at the confidence level, z·σ·√days. A long position, with positive
// cash flows, loses when the yield rises, and a short one when it falls.

/** The loss by full repricing, at the worse of the yield ± `yieldMove`. */
export function yieldVar(
  flows: readonly CashFlow[],
  yieldToMaturity: number,
  yieldMove: number,
  periodsPerYear = 1,
): number {
  const priceAt = (move: number): number =>
    bondMeasures(flows, yieldToMaturity + move, periodsPerYear).dirtyPrice;
  return priceAt(0) - Math.min(priceAt(yieldMove), priceAt(-yieldMove));
}

/** |P|·D·Δy − ½·P·C·Δy². Convexity softens a long position's loss and sharpens a short one's. */
export function durationConvexityVar(bond: BondMeasures, yieldMove: number): number {
  return (
    Math.abs(bond.dirtyPrice) * bond.modifiedDuration * yieldMove -
    0.5 * bond.dirtyPrice * bond.convexity * yieldMove ** 2
  );
}

/** |P|·√((D·Δy)² + ½(C·σ·Δy)²), which matches the variance of the price: delta–gamma, in the yield. */
export function convexVarianceVar(bond: BondMeasures, yieldDeviation: number, z: number): number {
  const { dirtyPrice, modifiedDuration, convexity } = bond;
  return deltaGammaVar(
    { cashDelta: dirtyPrice * modifiedDuration, cashGamma: dirtyPrice * convexity },
    yieldDeviation,
    z,
  );
}

/** √(v′Rv), for VaRs or deviations v that carry the signs of their positions. */
export function diversifiedVar(
  signedVars: readonly number[],
  correlation: readonly (readonly number[])[],
): number {
  let square = 0;
  signedVars.forEach((left, i) => {
    if (left === 0) return;
    signedVars.forEach((right, j) => (square += left * right * correlation[i][j]));
  });
  return Math.sqrt(Math.max(0, square));
}
