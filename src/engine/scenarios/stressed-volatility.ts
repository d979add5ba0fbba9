import { sum } from '../numerics/moments';

export interface VolatilityStress {
  /** Multiplies every volatility. */
  readonly volatilityScale: number;
  /** Moves each correlation ρ between two positions' losses to ρ + push·(1 − ρ). */
  readonly correlationPush: number;
}

/**
 * A portfolio's volatility under stress: scale·√((1 − push)·σ² + push·(Σσᵢ)²), where σ is its own
 * and σᵢ its positions'. The correlations raised are those of losses: raising those of returns
 * would lower the risk of a bank that is long one factor and short another.
 */
export function stressedVolatility(
  volatility: number,
  positionVolatilities: readonly number[],
  { volatilityScale, correlationPush }: VolatilityStress,
): number {
  const undiversified = sum(positionVolatilities);
  return (
    volatilityScale *
    Math.sqrt((1 - correlationPush) * volatility ** 2 + correlationPush * undiversified ** 2)
  );
}
