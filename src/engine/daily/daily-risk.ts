import {
  type JointModel,
  lossCovariance,
  type Sensitivities,
  unitStudentTail,
} from '../joint/joint-model';
import type { TailRisk } from '../numerics/sample-tail';
import { dot } from '../numerics/vectors';

/** A joint model that may be skewed. Without `tilt` and `monthly`, it is a plain `JointModel`. */
export interface DailyForecast extends JointModel {
  /** Each factor's skew term. With sensitivities s, s·tilt is added to a portfolio's volatility. */
  readonly tilt?: readonly number[];
  /** The monthly model over this horizon. `only` marks factors with too little daily history. */
  readonly monthly?: JointModel & { readonly only: readonly boolean[] };
}

/** The tilt moves a volatility by at most this share of it, so that no hedge has a VaR below 0. */
export const MOST_TILT = 0.5;

/**
 * Four covariances of two portfolios' losses, each portfolio split into its daily factors and its
 * monthly-only factors: daily with daily, by the daily model; then by the monthly model, daily with
 * daily, daily with monthly-only, and monthly-only with monthly-only. Omitted entries are 0.
 */
type Moments = readonly number[];

export function lossMoments(forecast: DailyForecast, a: Sensitivities, b: Sensitivities): Moments {
  const { monthly } = forecast;
  if (!monthly) return [lossCovariance(forecast, a, b), 0, 0, 0];
  const { only } = monthly;
  let [daily, byMonths, cross, rest] = [0, 0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    if (a[i] === 0) continue;
    const row = monthly.covariance[i];
    const dailyRow = forecast.covariance[i];
    let withDaily = 0;
    let withDailyByMonths = 0;
    let withRest = 0;
    for (let j = 0; j < b.length; j++) {
      if (only[j]) withRest += row[j] * b[j];
      else {
        withDaily += dailyRow[j] * b[j];
        withDailyByMonths += row[j] * b[j];
      }
    }
    if (only[i]) {
      cross += a[i] * withDailyByMonths;
      rest += a[i] * withRest;
    } else {
      daily += a[i] * withDaily;
      byMonths += a[i] * withDailyByMonths;
      cross += a[i] * withRest;
    }
  }
  return [daily, byMonths, cross / 2, rest];
}

export function tiltOf({ tilt }: DailyForecast, sensitivities: Sensitivities): number {
  return tilt ? dot(tilt, sensitivities) : 0;
}

/**
 * A tilted volatility. `slope` is its rate of change as a part of the portfolio is scaled up, given
 * the part's moments with the whole and the part's tilt.
 */
export interface LossScale {
  readonly value: number;
  slope(moments: Moments, tilt: number): number;
}

/**
 * σ + tilt, where σ² = σ_daily² + σ_rest² + 2ρ·σ_daily·σ_rest. The rest is the monthly-only
 * factors, and ρ is the monthly model's correlation of the two parts.
 */
export function lossScale(
  [daily, byMonths = 0, cross = 0, rest = 0]: Moments,
  tilt: number,
): LossScale {
  const ratio = daily > 0 && byMonths > 0 ? Math.sqrt(daily / byMonths) : 0;
  const volatility = Math.sqrt(Math.max(0, daily + rest + 2 * ratio * cross));
  const bounded = Math.abs(tilt) > MOST_TILT * volatility;
  const stretch = bounded ? 1 + MOST_TILT * Math.sign(tilt) : 1;
  return {
    value: stretch * volatility + (bounded ? 0 : tilt),
    slope([ofDaily, ofByMonths = 0, ofCross = 0, ofRest = 0], ofTilt) {
      const ofRatio = ratio && (ratio * (ofDaily / daily - ofByMonths / byMonths)) / 2;
      const half = ofDaily + ofRest + 2 * (ratio * ofCross + ofRatio * cross);
      return volatility && (stretch * half) / volatility + (bounded ? 0 : ofTilt);
    },
  };
}

/** A portfolio's tilted volatility. Its VaR and ES are those of a unit Student t times this. */
export function tiltedVolatility(forecast: DailyForecast, sensitivities: Sensitivities): number {
  const moments = lossMoments(forecast, sensitivities, sensitivities);
  return lossScale(moments, tiltOf(forecast, sensitivities)).value;
}

/** A portfolio's VaR and ES over the forecast's horizon. */
export function dailyTailRisk(
  forecast: DailyForecast,
  sensitivities: Sensitivities,
  tailProbability: number,
): TailRisk {
  const unit = unitStudentTail(forecast.degreesOfFreedom, tailProbability);
  const volatility = tiltedVolatility(forecast, sensitivities);
  return { var: unit.var * volatility, es: unit.es * volatility };
}
