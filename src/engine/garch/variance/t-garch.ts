import { powerFamily } from './power-family';

/** Zakoïan's threshold GARCH: the family with λ = 1 and η₂ = 0. */
export const TGARCH = powerFamily({ power: 1, rotation: 'eta1' });
