import { powerFamily } from './power-family';

/** The whole family, with λ, η₁ and η₂ all estimated. */
export const ALLGARCH = powerFamily({ power: 'lambda', rotation: 'eta1', shift: 'eta2' });
