/** The representative maturity T, in years, of each of Basel's 15 bands. */
export const BAND_YEARS: readonly number[] = [
  1 / 24,
  1 / 6,
  0.375,
  0.75,
  1.45,
  2.35,
  3.2,
  3.95,
  5,
  6.5,
  8.3,
  9.95,
  11.3,
  16,
  25,
];

/** The position in each of the 15 bands; negative when short. */
export type Ladder = readonly number[];

/** A quoted curve's yield at any maturity: linear between rising tenors, and flat outside them. */
export function yieldAt(
  tenorsYears: readonly number[],
  yields: readonly number[],
  years: number,
): number {
  const above = tenorsYears.findIndex((tenor) => tenor >= years);
  if (above === 0) return yields[0];
  if (above < 0) return yields[yields.length - 1];
  const share = (tenorsYears[above] - years) / (tenorsYears[above] - tenorsYears[above - 1]);
  return yields[above] + share * (yields[above - 1] - yields[above]);
}

/** A quoted curve's yield in each band. */
export function bandYields(tenorsYears: readonly number[], yields: readonly number[]): number[] {
  return BAND_YEARS.map((years) => yieldAt(tenorsYears, yields, years));
}

/** Each band's loss for a unit rise in its yield R: position · T/(1 + T·R). */
export function bandSensitivities(ladder: Ladder, yields: readonly number[]): number[] {
  return BAND_YEARS.map((years, band) => (ladder[band] * years) / (1 + years * yields[band]));
}

/** A ladder's loss when the bands' yields go from `before` to `after`. */
export function ladderLoss(
  ladder: Ladder,
  before: readonly number[],
  after: readonly number[],
): number {
  return bandSensitivities(ladder, before).reduce(
    (loss, sensitivity, band) => loss + sensitivity * (after[band] - before[band]),
    0,
  );
}
