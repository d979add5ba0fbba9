/** The sensitivities of any mix of options, shares and futures on one underlying. */
export interface CashGreeks {
  /** Σ n·Δ·S. */
  readonly cashDelta: number;
  /** Σ n·Γ·S². */
  readonly cashGamma: number;
}

/** z·|Δ·S|·σ, where σ is the deviation of the underlying's return over the horizon. */
export function deltaVar({ cashDelta }: CashGreeks, deviation: number, z: number): number {
  return z * Math.abs(cashDelta) * deviation;
}

/**
 * z·√((Δ·S·σ)² + ½(Γ·S²·σ²)²). It matches the variance of Δ·dS + ½Γ·dS² but not its skew, so it
 * understates the risk of options sold and overstates that of options bought.
 */
export function deltaGammaVar(greeks: CashGreeks, deviation: number, z: number): number {
  return (
    z * Math.hypot(greeks.cashDelta * deviation, Math.SQRT1_2 * greeks.cashGamma * deviation ** 2)
  );
}
