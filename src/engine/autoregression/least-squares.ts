import { LagRegression } from './lag-regression';
import type { VectorAutoregression, VectorSeries } from './vector-autoregression';

/**
 * A VAR(1) by ordinary least squares. The covariance divides by the residual degrees of freedom.
 * A constant or repeated series is accepted: its lag gets no weight and the covariance is singular.
 */
export function fitAutoregressionOls(series: VectorSeries): VectorAutoregression {
  const regression = new LagRegression(series);
  for (let t = 0; t < regression.observations; t++) regression.include(t, true);
  regression.solve();
  return regression.model();
}
