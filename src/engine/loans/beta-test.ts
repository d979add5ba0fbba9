import { centred, sum, sumOfSquares } from '../numerics/moments';
import { studentCdf } from '../numerics/student';
import { dot } from '../numerics/vectors';
import { NEGLIGIBLE } from './loan-var';
import type { ReturnSample } from './performance-ratios';

interface BetaTest {
  /** The root mean square of the error in the least-squares β. */
  readonly standardError: number;
  /** The two-sided p-value of β = 0. */
  readonly pValue: number;
}

/** A bank's own noise as an ARMA(1,1): uₜ = ar·uₜ₋₁ + eₜ + ma·eₜ₋₁. */
interface Noise {
  readonly ar: number;
  readonly ma: number;
}

/** From independent months to a random walk, and slow drifts hidden under monthly jitter. */
const NOISES: readonly Noise[] = [0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.98, 0.999].flatMap((ar) =>
  [-0.9, -0.8, -0.6, -0.4, -0.2, 0, 0.3, 0.6]
    .filter((ma) => ar + ma > -0.45)
    .map((ma) => ({ ar, ma })),
);

/**
 * Tests a least-squares β when the bank's noise may persist. Two slow series look related when they
 * are not, and a few years cannot show how slow the noise is: its estimated autocorrelation is too
 * low. So no one estimate is trusted. Each of `NOISES` gives an exact t test by generalised least
 * squares, and these are averaged by how likely each noise is.
 *
 * The p-value is twice the chance that the true β lacks the sign of `beta`. A β that is real, but
 * whose least-squares estimate has the wrong sign, therefore does not pass.
 */
export function testBeta({ returns, riskFree, market }: ReturnSample, beta: number): BetaTest {
  const degreesOfFreedom = returns.length - 2;
  const premium = centred(market.map((value, t) => value - riskFree[t]));
  const residuals = centred(returns.map((value, t) => value - riskFree[t] - beta * premium[t]));
  const scatter = Math.sqrt(sumOfSquares(residuals) / degreesOfFreedom);
  if (scatter <= NEGLIGIBLE) return { standardError: 0, pValue: Math.abs(beta) < 1e-9 ? 1 : 0 };

  const fits = NOISES.map((noise) => regressUnder(noise, residuals, premium));
  const highest = Math.max(...fits.map(({ logLikelihood }) => logLikelihood));
  const weights = fits.map(({ logLikelihood }) => Math.exp(logLikelihood - highest));
  const average = (valueOf: (fit: Regression) => number): number =>
    dot(weights, fits.map(valueOf)) / sum(weights);
  // The residuals' slope is what generalised least squares adds to `beta`.
  const otherSign = average(({ slope, error }) =>
    studentCdf((-Math.sign(beta) * (beta + slope)) / error, degreesOfFreedom),
  );
  return {
    standardError: Math.sqrt(average(({ slope, error }) => slope ** 2 + error ** 2)),
    pValue: Math.min(1, 2 * otherSign),
  };
}

interface Regression {
  readonly slope: number;
  readonly error: number;
  /** The restricted likelihood, less a constant. It allows for the two coefficients fitted. */
  readonly logLikelihood: number;
}

/** Generalised least squares of y on a constant and x. */
function regressUnder(noise: Noise, y: readonly number[], x: readonly number[]): Regression {
  const degreesOfFreedom = y.length - 2;
  const variances = forecastVariances(noise, y.length);
  const constant = whitened(new Array<number>(y.length).fill(1), noise, variances);
  const constantSquares = sumOfSquares(constant);
  const [response, regressor] = [y, x].map((series) => {
    const white = whitened(series, noise, variances);
    const level = dot(white, constant) / constantSquares;
    return white.map((value, t) => value - level * constant[t]);
  });
  const spread = sumOfSquares(regressor);
  const slope = dot(response, regressor) / spread;
  const squares = sumOfSquares(response.map((value, t) => value - slope * regressor[t]));
  const logDeterminant = sum(variances.map(Math.log)) + Math.log(constantSquares * spread);
  return {
    slope,
    error: Math.sqrt(squares / degreesOfFreedom / spread),
    logLikelihood: -(logDeterminant + degreesOfFreedom * Math.log(squares)) / 2,
  };
}

/** The variance of each month's noise given the months before it, where e has a variance of 1. */
function forecastVariances({ ar, ma }: Noise, months: number): number[] {
  const variances = [(1 + 2 * ar * ma + ma * ma) / (1 - ar * ar)];
  for (let t = 1; t < months; t++) variances.push(1 + ma * ma * (1 - 1 / variances[t - 1]));
  return variances;
}

/** Standardised one-step forecast errors, which are independent if the series is such noise. */
function whitened(
  series: readonly number[],
  { ar, ma }: Noise,
  variances: readonly number[],
): number[] {
  let forecast = 0;
  return series.map((value, t) => {
    const surprise = value - forecast;
    forecast = ar * value + (ma * surprise) / variances[t];
    return surprise / Math.sqrt(variances[t]);
  });
}
