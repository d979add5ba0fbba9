import { normalCdf, normalDensity } from '../../numerics/normal';

/** A European option on one unit. Rates are continuously compounded. */
export interface OptionTerms {
  readonly right: 'call' | 'put';
  readonly spot: number;
  readonly strike: number;
  readonly years: number;
  readonly volatility: number;
  readonly rate: number;
  /** The dividend yield, or the interest rate of an underlying currency. */
  readonly dividendYield: number;
}

/** Greeks are unscaled: vega and rho are per 1.00 of volatility and of rate, and theta per year. */
export interface OptionValue {
  readonly price: number;
  readonly delta: number;
  readonly gamma: number;
  readonly vega: number;
  readonly theta: number;
  readonly rho: number;
}

interface FormulaParts {
  readonly sign: number;
  /** S·e^(−qT) and K·e^(−rT). */
  readonly asset: number;
  readonly cash: number;
  /** σ√T. */
  readonly deviation: number;
  readonly d1: number;
}

function formulaParts(terms: OptionTerms): FormulaParts {
  const asset = terms.spot * Math.exp(-terms.dividendYield * terms.years);
  const cash = terms.strike * Math.exp(-terms.rate * terms.years);
  const deviation = terms.volatility * Math.sqrt(terms.years);
  const d1 = Math.log(asset / cash) / deviation + deviation / 2;
  return { sign: terms.right === 'call' ? 1 : -1, asset, cash, deviation, d1 };
}

/** With no time or volatility left the payoff is certain. At the money, the Greeks take half weight. */
function intrinsicValue(terms: OptionTerms, { sign, asset, cash }: FormulaParts): OptionValue {
  const held = asset === cash ? sign / 2 : sign * (asset - cash) > 0 ? sign : 0;
  return {
    price: Math.max(0, sign * (asset - cash)),
    delta: held * Math.exp(-terms.dividendYield * terms.years),
    gamma: 0,
    vega: 0,
    theta: held * (terms.dividendYield * asset - terms.rate * cash) + 0,
    rho: held * terms.years * cash + 0,
  };
}

/** Black–Scholes with Merton's yield, which for a currency is Garman and Kohlhagen's formula. */
export function blackScholes(terms: OptionTerms): OptionValue {
  const parts = formulaParts(terms);
  const { sign, asset, cash, deviation, d1 } = parts;
  if (deviation === 0) return intrinsicValue(terms, parts);
  const assetPart = sign * asset * normalCdf(sign * d1);
  const cashPart = sign * cash * normalCdf(sign * (d1 - deviation));
  const density = asset * normalDensity(d1);
  return {
    price: assetPart - cashPart,
    delta: assetPart / terms.spot,
    gamma: density / (terms.spot ** 2 * deviation),
    vega: density * Math.sqrt(terms.years),
    theta:
      (-density * deviation) / (2 * terms.years) +
      terms.dividendYield * assetPart -
      terms.rate * cashPart,
    rho: terms.years * cashPart,
  };
}

// A backtest prices options hundreds of millions of times, so there Φ comes from a table of values
// and slopes. Hermite's cubic between them is within 1e-11.
const REACH = 8.5;
const STEPS = 128;
const grid = Float64Array.from({ length: 2 * REACH * STEPS + 2 }, (_, i) => i / STEPS - REACH);
const heights = grid.map(normalCdf);
const slopes = grid.map((x) => normalDensity(x) / STEPS);

function tabulatedCdf(x: number): number {
  if (x <= -REACH) return 0;
  if (x >= REACH) return 1;
  const place = (x + REACH) * STEPS;
  const i = place | 0;
  const t = place - i;
  const rise = heights[i + 1] - heights[i];
  const cubic = slopes[i] + slopes[i + 1] - 2 * rise;
  return heights[i] + t * (slopes[i] + t * (rise - slopes[i] - cubic + t * cubic));
}

/** Adds to `gains` the change in the price of `units` options for each move of the underlying. */
export function addOptionGains(
  gains: Float64Array,
  terms: OptionTerms,
  units: number,
  logReturns: Float64Array,
  growth: Float64Array,
): void {
  const { sign, asset, cash, deviation, d1 } = formulaParts(terms);
  if (deviation === 0) {
    const payoff = (spot: number): number => Math.max(0, sign * (spot - cash));
    growth.forEach((factor, s) => (gains[s] += units * (payoff(asset * factor) - payoff(asset))));
    return;
  }
  const today = asset * tabulatedCdf(sign * d1) - cash * tabulatedCdf(sign * (d1 - deviation));
  const perDeviation = 1 / deviation;
  for (let s = 0; s < gains.length; s++) {
    const d = d1 + logReturns[s] * perDeviation;
    const moved =
      asset * growth[s] * tabulatedCdf(sign * d) - cash * tabulatedCdf(sign * (d - deviation));
    gains[s] += sign * units * (moved - today);
  }
}
