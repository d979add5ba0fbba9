/**
 * The x between `low` and `high` at which f is zero; f must change sign between them.
 * Chandrupatla's method: inverse quadratic steps where they are safe, and bisection elsewhere.
 */
export function findRoot(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance = 1e-14,
): number {
  let [a, b] = [low, high];
  let [fa, fb] = [f(a), f(b)];
  if (fa === 0) return a;
  if (fb === 0) return b;
  if (!(Math.sign(fa) * Math.sign(fb) < 0)) {
    throw new RangeError(`no change of sign between ${low} and ${high}`);
  }
  for (let share = 0.5; ;) {
    const x = a + share * (b - a);
    const fx = f(x);
    let [c, fc] = [a, fa];
    if (Math.sign(fx) !== Math.sign(fa)) [c, fc, b, fb] = [b, fb, a, fa];
    [a, fa] = [x, fx];

    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const margin = (2 * Number.EPSILON * Math.abs(best) + tolerance) / Math.abs(b - a);
    if (fa === 0 || !(margin < 0.5)) return best;

    const position = (a - b) / (c - b);
    const height = (fa - fb) / (fc - fb);
    share =
      height ** 2 < position && (1 - height) ** 2 < 1 - position
        ? (fa / (fb - fa)) * (fc / (fb - fc)) +
          ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
        : 0.5;
    share = Math.min(1 - margin, Math.max(margin, share));
  }
}

/** The x at which an increasing function on the whole line equals `target`, sought from `guess`. */
export function invertIncreasing(f: (x: number) => number, target: number, guess = 0): number {
  const direction = f(guess) < target ? 1 : -1;
  let near = guess;
  let far = guess + direction / 2;
  for (let step = 1; direction * (f(far) - target) < 0 && Number.isFinite(far); step *= 2) {
    near = far;
    far += direction * step;
  }
  return Number.isFinite(far) ? findRoot((x) => f(x) - target, near, far) : far;
}
