interface Bin {
  readonly lower: number;
  readonly upper: number;
  readonly count: number;
}

/**
 * Equal bins from the least value to the largest. A bin includes its lower edge, and the last bin
 * its upper edge too. A constant sample has no bins.
 */
export function histogram(values: Float64Array, binCount: number): Bin[] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  if (least === most) return [];
  const edge = (i: number): number =>
    i === binCount ? most : least + ((most - least) * i) / binCount;
  return Array.from({ length: binCount }, (_, i) => {
    const [lower, upper] = [edge(i), edge(i + 1)];
    const held = values.filter((value) => value >= lower && (value < upper || i === binCount - 1));
    return { lower, upper, count: held.length };
  });
}
