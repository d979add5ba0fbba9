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

export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < left.length; i++) sum += left[i] * right[i];
  return sum;
}
