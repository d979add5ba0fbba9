import { sum } from '../numerics/moments';

/** A portfolio as scenarios see it. Moves are log returns of prices, and changes of yields. */
export interface ExposedPortfolio {
  /** The loss for a small move of each factor, per unit of the move. */
  readonly sensitivities: readonly number[];
  /** Whether each factor is a price, which is revalued in full: a fall of 10% loses 10%. */
  readonly isPrice: readonly boolean[];
}

/** Each factor's part of the loss: s·(eˣ − 1) for a price, and s·x for a yield. */
export function factorLosses(
  { sensitivities, isPrice }: ExposedPortfolio,
  moves: readonly number[],
): number[] {
  return sensitivities.map((s, i) =>
    s === 0 ? 0 : s * (isPrice[i] ? Math.expm1(moves[i]) : moves[i]),
  );
}

export function scenarioLoss(portfolio: ExposedPortfolio, moves: readonly number[]): number {
  return sum(factorLosses(portfolio, moves));
}
