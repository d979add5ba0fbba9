import { powerFamily } from './power-family';

/** Engle and Ng's nonlinear asymmetric GARCH: the family with λ = 2 and η₁ = 0. */
export const NAGARCH = powerFamily({ power: 2, shift: 'eta2' });
