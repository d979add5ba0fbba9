import { powerFamily } from './power-family';

/** Ding, Granger and Engle's asymmetric power ARCH: σ^δ = ω + Σα(|ε| − γε)^δ + Σβσ^δ. */
export const apARCH = powerFamily({ power: 'delta', rotation: 'gamma', smoothing: 0 });
