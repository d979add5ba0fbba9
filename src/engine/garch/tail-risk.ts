import type { TailRisk } from '../numerics/sample-tail';
import type { Forecast } from './forecast';

export type Side = 'long' | 'short';

export function sideOf(exposure: number): Side {
  return exposure < 0 ? 'short' : 'long';
}

export function lossOf(logReturn: number, side: Side): number {
  return side === 'long' ? -logReturn : logReturn;
}

/**
 * The loss that is exceeded with probability 1 − `confidence`, and the mean loss beyond it, as
 * fractions of the size of the position.
 */
export function tailRisk(forecast: Forecast, confidence: number, side: Side = 'long'): TailRisk {
  const { mean, sigma, innovation } = forecast;
  const quantile = innovation.quantile(side === 'long' ? 1 - confidence : confidence);
  // E[z] = 0, so E[z; z > q] = −E[z; z < q], and one partial mean serves both sides.
  const beyond = -innovation.partialMean(quantile) / (1 - confidence);
  return { var: lossOf(mean + sigma * quantile, side), es: lossOf(mean, side) + sigma * beyond };
}
