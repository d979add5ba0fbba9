import { powerFamily } from './power-family';

/** Higgins and Bera's nonlinear GARCH: the family with η₁ = η₂ = 0. */
export const NGARCH = powerFamily({ power: 'lambda' });
