export interface Difference {
  /** Such as `fx.model.variance` or `3.var`. */
  readonly path: string;
  readonly before: unknown;
  readonly after: unknown;
}

/** Another processor or Node release may round the last digits differently. */
const RELATIVE_TOLERANCE = 1e-9;
/**
 * For a figure near zero that is the difference of large amounts, and so carries their rounding
 * error.
 */
const ABSOLUTE_TOLERANCE = 1e-9;

export function sameNumber(a: number, b: number): boolean {
  return (
    Math.abs(a - b) <= ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.max(Math.abs(a), Math.abs(b))
  );
}

function isBranch(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** The leaves at which two JSON values differ. A missing key counts as null. */
export function differences(before: unknown, after: unknown, path = ''): Difference[] {
  if (isBranch(before) && isBranch(after)) {
    const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
    return [...keys].flatMap((key) =>
      differences(before[key], after[key], path ? `${path}.${key}` : key),
    );
  }
  const same =
    typeof before === 'number' && typeof after === 'number'
      ? sameNumber(before, after)
      : (before ?? null) === (after ?? null);
  return same ? [] : [{ path, before: before ?? null, after: after ?? null }];
}
