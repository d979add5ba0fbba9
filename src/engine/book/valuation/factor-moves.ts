import { exponentials, scaledBy } from '../../numerics/vectors';

/** A set of joint moves of a book's factors: past days, or random draws. */
export class FactorMoves {
  readonly count: number;
  private readonly growths: Float64Array[] = [];

  /** One column for each factor. */
  constructor(readonly columns: readonly Float64Array[]) {
    this.count = columns[0].length;
  }

  /** e^move of a price or a currency. */
  growth(factor: number): Float64Array {
    return (this.growths[factor] ??= exponentials(this.columns[factor]));
  }

  scaled(scale: number): FactorMoves {
    return new FactorMoves(this.columns.map((column) => scaledBy(column, scale)));
  }
}
