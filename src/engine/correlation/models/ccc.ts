import type { CorrelationDynamics } from './dynamics';

/** Bollerslev's constant correlation. */
export const CCC: CorrelationDynamics = () => ({
  names: [],
  starts: [[]],
  decode: () => [],
  weights: () => ({ a: [], g: [], b: [] }),
});
