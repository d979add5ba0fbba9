import { MOST_PERSISTENCE, sharesOf, takeShares } from '../../garch/variance/persistence-shares';
import { type CorrelationDynamics, numbered } from './dynamics';

/** Starting points for `news` shock terms and `memory` lag terms, from high persistence to low. */
export function startsFor(news: number, memory: number): number[][] {
  return [
    [0.02, 0.93],
    [0.03, 0.65],
    [0.05, 0.1],
  ].map(([a, b]) =>
    sharesOf([...Array<number>(news).fill(a / news), ...Array<number>(memory).fill(b / memory)]),
  );
}

export function termsOf(x: Float64Array, offset: number, count: number): number[] {
  const terms = new Float64Array(count);
  takeShares(x, offset, count, MOST_PERSISTENCE, terms, 0);
  return Array.from(terms);
}

/** Engle's dynamic conditional correlation: Qₜ = (1 − a − b)Q̄ + a·zz′ + b·Qₜ₋₁. */
export const DCC: CorrelationDynamics = ([news, memory]) => ({
  names: [...numbered('a', news), ...numbered('b', memory)],
  starts: startsFor(news, memory),
  decode: (x) => termsOf(x, 0, news + memory),
  weights: (values) => ({ a: values.slice(0, news), g: [], b: values.slice(news) }),
});
