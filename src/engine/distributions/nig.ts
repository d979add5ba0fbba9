import type { Distribution } from './distribution';
import { generalisedHyperbolic, hyperbolicParameters } from './ghyp';

/** The normal inverse Gaussian: the generalised hyperbolic with λ = −½. */
export const nig: Distribution = {
  parameters: hyperbolicParameters,
  at: (values) => generalisedHyperbolic(values[0], values[1], -0.5),
};
