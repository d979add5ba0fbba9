import type { Innovation } from '../../distributions/distribution';
import { type Coordinate, lagged, type Parameter, Slot } from '../slots';
import type { Recursion, Tape } from '../tape';

export type Order = readonly [number, number];

export interface VarianceModel {
  /** Why the model is invalid at this order; undefined if it is valid. */
  objection?(order: Order): string | undefined;
  equation(order: Order): VarianceEquation;
}

/** A variance model at one order. `c` is always an array laid out as `Slot` says. */
export interface VarianceEquation {
  readonly parameters: readonly Parameter[];
  readonly coordinates: readonly Coordinate[];
  /** Points of the box to search from, for returns of variance 1. The likeliest comes first. */
  readonly starts: readonly (readonly number[])[];
  /** Converts the search coordinates `x` to coefficients, and writes them to `c`. */
  decode(x: Float64Array, innovation: Innovation, c: Float64Array): void;
  /** Writes the coefficients that are not estimated, such as a fixed power or E|z|. */
  complete?(innovation: Innovation, c: Float64Array): void;
  /** ω for returns `scale` times as large, where that is not ω·scale^power. */
  rescaledOmega?(c: Float64Array, scale: number): number;
  recursion(tape: Tape): Recursion;
  /** Whether the variance is positive whatever the shocks. */
  staysPositive(c: Float64Array): boolean;
  /** The share of a change in variance that is left a month later. */
  persistence(c: Float64Array, innovation: Innovation): number;
  /** Set for an integrated model, whose persistence of 1 is not a fault. */
  readonly integrated?: true;
}

export const omega: Parameter = { name: 'omega', slot: Slot.omega };
export const omegaCoordinate: Coordinate = { name: 'omega', lower: 1e-8, upper: 100, curvature: 8 };

export function alphasOf(order: Order): Parameter[] {
  return lagged('alpha', Slot.alpha, order[0]);
}

export function betasOf(order: Order): Parameter[] {
  return lagged('beta', Slot.beta, order[1]);
}

/** The sum of a term's two lags. */
export function sumOfLags(c: Float64Array, slot: number): number {
  return c[slot] + c[slot + 1];
}

/** Whether ω is positive and no α or β is negative. */
export function hasPositiveTerms(c: Float64Array): boolean {
  return c[Slot.omega] > 0 && c.subarray(Slot.alpha, Slot.beta + 2).every((term) => term >= 0);
}

/** Caches the last result, since one gradient needs the same moment of an innovation many times. */
export function memoise<Value>(
  compute: (innovation: Innovation) => Value,
): (innovation: Innovation) => Value {
  let asked: Innovation | undefined;
  let answer: Value;
  return (innovation) => {
    if (innovation !== asked) answer = compute(innovation);
    asked = innovation;
    return answer;
  };
}
