const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;

/**
 * A local minimum of f between `low` and `high`, by Brent's method: parabolic steps, guarded by
 * golden sections. The ends themselves are not tried.
 */
export function minimiseScalar(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance = 1e-9,
): { x: number; value: number } {
  let x = low + GOLDEN_SHARE * (high - low);
  let value = f(x);
  let [second, secondValue, third, thirdValue] = [x, value, x, value];
  let step = 0;
  let earlierStep = 0;
  for (;;) {
    const middle = (low + high) / 2;
    const least = 1e-8 * Math.abs(x) + tolerance;
    if (!(Math.abs(x - middle) > 2 * least - (high - low) / 2)) return { x, value };

    const r = (x - second) * (value - thirdValue);
    const q = (x - third) * (value - secondValue);
    const parabolic = ((x - third) * q - (x - second) * r) / (2 * (r - q));
    const inside = x + parabolic > low + least && x + parabolic < high - least;
    if (inside && Math.abs(parabolic) < Math.abs(earlierStep) / 2) {
      earlierStep = step;
      step = parabolic;
    } else {
      earlierStep = (x < middle ? high : low) - x;
      step = GOLDEN_SHARE * earlierStep;
    }

    const trial = x + (Math.abs(step) >= least ? step : step > 0 ? least : -least);
    const trialValue = f(trial);
    if (trialValue <= value) {
      if (trial < x) high = x;
      else low = x;
      [third, thirdValue, second, secondValue] = [second, secondValue, x, value];
      [x, value] = [trial, trialValue];
      continue;
    }
    if (trial < x) low = trial;
    else high = trial;
    if (trialValue <= secondValue || second === x) {
      [third, thirdValue, second, secondValue] = [second, secondValue, trial, trialValue];
    } else if (trialValue <= thirdValue || third === x || third === second) {
      [third, thirdValue] = [trial, trialValue];
    }
  }
}
