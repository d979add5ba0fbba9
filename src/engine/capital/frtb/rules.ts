/** The figures of the sensitivities-based method. Weights and correlations are fractions. */
export interface FrtbRules {
  readonly rates: {
    /** For each of `RATE_TENORS`. */
    readonly weights: readonly number[];
    /** The weights of these currencies, and of the reporting one, are divided by `liquidDivisor`. */
    readonly liquidCurrencies: readonly string[];
    /** Two tenors correlate by max(leastCorrelation, e^(−tenorDecay·|T − U|/min(T, U))). */
    readonly tenorDecay: number;
    readonly leastCorrelation: number;
    readonly acrossBuckets: number;
  };
  readonly fx: {
    readonly weight: number;
    /** A pair of two of these currencies has its weight divided by `liquidDivisor`. */
    readonly liquidCurrencies: readonly string[];
    readonly acrossBuckets: number;
  };
  readonly equity: {
    /** For buckets 1 to 13. */
    readonly weights: readonly number[];
    /** Between two names of each bucket. Bucket 11 allows no offset, so its figure is not read. */
    readonly withinBuckets: readonly number[];
    readonly acrossShares: number;
    readonly acrossIndices: number;
    readonly sharesWithIndices: number;
    /** The index of one of these markets is in bucket 12, and any other index in 13. */
    readonly advancedMarkets: readonly string[];
  };
  /** Gold is a commodity, in the bucket of precious metals. Basel's figures apply if this is left out. */
  readonly gold?: GoldRules;
  readonly vega: {
    /** The weight is min(1, weight·√(days/10)). */
    readonly weight: number;
    readonly fxDays: number;
    readonly largeEquityDays: number;
    readonly smallEquityDays: number;
    readonly maturityDecay: number;
  };
  readonly liquidDivisor: number;
  /** The high case is min(1, highScale·ρ), and the low case max(2ρ − 1, lowScale·ρ). */
  readonly highScale: number;
  readonly lowScale: number;
}

export interface GoldRules {
  readonly weight: number;
  /** The liquidity horizon of vega. */
  readonly vegaDays: number;
}

export const BASEL_GOLD: GoldRules = { weight: 0.2, vegaDays: 120 };

export const RATE_TENORS: readonly number[] = [0.25, 0.5, 1, 2, 3, 5, 10, 15, 20, 30];
export const OPTION_MATURITIES: readonly number[] = [0.5, 1, 3, 5, 10];

/** Basel's "other sector" bucket, which also takes the equities whose sector is not known. */
export const OTHER_SECTOR = 11;

const EURO_AREA = 'EU AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK';

/** The Basel Committee's market-risk standard of 2019, MAR21. */
export const BASEL_FRTB: FrtbRules = {
  rates: {
    weights: [0.017, 0.017, 0.016, 0.013, 0.012, 0.011, 0.011, 0.011, 0.011, 0.011],
    liquidCurrencies: 'EUR USD GBP AUD JPY SEK CAD'.split(' '),
    tenorDecay: 0.03,
    leastCorrelation: 0.4,
    acrossBuckets: 0.5,
  },
  fx: {
    weight: 0.15,
    liquidCurrencies:
      'USD EUR JPY GBP AUD CAD CHF MXN CNY NZD RUB HKD SGD TRY KRW SEK ZAR INR NOK BRL'.split(' '),
    acrossBuckets: 0.6,
  },
  equity: {
    weights: [0.55, 0.6, 0.45, 0.55, 0.3, 0.35, 0.4, 0.5, 0.7, 0.5, 0.7, 0.15, 0.25],
    withinBuckets: [0.15, 0.15, 0.15, 0.15, 0.25, 0.25, 0.25, 0.25, 0.075, 0.125, 0, 0.8, 0.8],
    acrossShares: 0.15,
    acrossIndices: 0.75,
    sharesWithIndices: 0.45,
    advancedMarkets: `CA US MX GB NO SE DK CH JP AU NZ SG HK ${EURO_AREA}`.split(' '),
  },
  gold: BASEL_GOLD,
  vega: { weight: 0.55, fxDays: 40, largeEquityDays: 20, smallEquityDays: 60, maturityDecay: 0.01 },
  liquidDivisor: Math.SQRT2,
  highScale: 1.25,
  lowScale: 0.75,
};

/** The bucket of a market's index. */
export function indexBucket(market: string, rules: FrtbRules): string {
  return rules.equity.advancedMarkets.includes(market) ? '12' : '13';
}
