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

export function exponentials(logs: Float64Array): Float64Array {
  const result = new Float64Array(logs.length);
  for (let i = 0; i < logs.length; i++) result[i] = Math.exp(logs[i]);
  return result;
}

export function scaledBy(values: Float64Array, scale: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = scale * values[i];
  return result;
}

/** sum += scale·values. */
export function addScaled(sum: Float64Array, values: Float64Array, scale: number): void {
  for (let i = 0; i < values.length; i++) sum[i] += scale * values[i];
}

export function dot(left: Float64Array, right: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < left.length; i++) sum += left[i] * right[i];
  return sum;
}
