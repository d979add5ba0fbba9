import { powerFamily } from './power-family';

/** Absolute-value GARCH: the family with λ = 1. */
export const AVGARCH = powerFamily({ power: 1, rotation: 'eta1', shift: 'eta2' });
