import { normalCdf, normalDensity, normalQuantile } from '../numerics/normal';
import type { Distribution, Innovation } from './distribution';

const standardNormal: Innovation = {
  constants: [],
  logLikelihood(z, count, slopes) {
    let squares = 0;
    for (let t = 0; t < count; t++) {
      squares += z[t] * z[t];
      slopes[t] = -z[t];
    }
    return -0.5 * (squares + count * Math.log(2 * Math.PI));
  },
  cdf: normalCdf,
  quantile: normalQuantile,
  partialMean: (x) => -normalDensity(x),
};

export const norm: Distribution = { parameters: [], at: () => standardNormal };
