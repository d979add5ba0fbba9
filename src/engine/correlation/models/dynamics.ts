import type { Order } from '../../garch/variance/variance-model';

/** The lag weights of one element of Q: Qₜ = Q̄ + Σa(zz′ − Q̄) + Σg(z⁻z⁻′ − N̄) + Σb(Q − Q̄). */
interface ElementWeights {
  readonly a: readonly number[];
  readonly g: readonly number[];
  readonly b: readonly number[];
}

/** A correlation model at one order. */
export interface Dynamics {
  readonly names: readonly string[];
  /** Points of the unit box to search from. */
  readonly starts: readonly (readonly number[])[];
  /** The parameters at a point of the unit box. Every point maps to a stationary model. */
  decode(x: Float64Array, asymmetryWeight: number): number[];
  /** The weights of an element whose row and column belong to these groups. */
  weights(values: readonly number[], rowGroup: number, columnGroup: number): ElementWeights;
}

export type CorrelationDynamics = (order: Order, groupCount: number) => Dynamics;

export function numbered(stem: string, count: number, suffix = ''): string[] {
  return Array.from({ length: count }, (_, j) => `${stem}${j + 1}${suffix}`);
}
