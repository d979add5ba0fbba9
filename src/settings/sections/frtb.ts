import { z } from 'zod';
import { BASEL_FRTB, BASEL_GOLD } from '../../engine/capital/frtb/rules';
import { currency, factorCode } from './codes';

const { rates, fx, equity, vega } = BASEL_FRTB;

const share = z.number().min(0).max(1);
const fraction = (basel: number, about: string): z.ZodDefault<z.ZodNumber> =>
  share.default(basel).describe(about);
const fractions = (
  basel: readonly number[],
  about: string,
): z.ZodDefault<z.ZodArray<z.ZodNumber>> =>
  z
    .array(share)
    .length(basel.length)
    .default([...basel])
    .describe(about);
const atLeastOne = (basel: number, about: string): z.ZodDefault<z.ZodNumber> =>
  z.number().min(1).max(1000).default(basel).describe(about);
const codes = (
  code: z.ZodString,
  basel: readonly string[],
  about: string,
): z.ZodDefault<z.ZodArray<z.ZodString>> =>
  z
    .array(code)
    .default([...basel])
    .describe(about);

export const frtb = z
  .strictObject({
    rates: z
      .strictObject({
        weights: fractions(rates.weights, 'At 0.25, 0.5, 1, 2, 3, 5, 10, 15, 20 and 30 years.'),
        liquidCurrencies: codes(currency, rates.liquidCurrencies, 'TWD counts too.'),
        tenorDecay: fraction(rates.tenorDecay, 'How fast the correlation of two tenors falls.'),
        leastCorrelation: fraction(rates.leastCorrelation, 'The floor of that correlation.'),
        acrossBuckets: fraction(rates.acrossBuckets, 'Correlation of two curves.'),
      })
      .prefault({})
      .describe('Interest-rate delta.'),
    fx: z
      .strictObject({
        weight: fraction(fx.weight, 'Of every currency.'),
        liquidCurrencies: codes(currency, fx.liquidCurrencies, 'They count if TWD is among them.'),
        acrossBuckets: fraction(fx.acrossBuckets, 'Correlation of two currencies.'),
      })
      .prefault({})
      .describe('FX delta.'),
    equity: z
      .strictObject({
        weights: fractions(equity.weights, 'Of buckets 1 to 13.'),
        withinBuckets: fractions(
          equity.withinBuckets,
          'Correlation of two names in each bucket. Bucket 11 allows no offset.',
        ),
        acrossShares: fraction(equity.acrossShares, 'Correlation of two of buckets 1 to 10.'),
        acrossIndices: fraction(equity.acrossIndices, 'Of buckets 12 and 13.'),
        sharesWithIndices: fraction(equity.sharesWithIndices, 'Of one of 1 to 10 with 12 or 13.'),
        advancedMarkets: codes(
          factorCode,
          equity.advancedMarkets,
          'Their indices are in bucket 12, and others in 13.',
        ),
      })
      .prefault({})
      .describe('Equity delta.'),
    gold: z
      .strictObject({
        weight: fraction(BASEL_GOLD.weight, 'Of delta and curvature.'),
        vegaDays: atLeastOne(BASEL_GOLD.vegaDays, 'Liquidity horizon of vega.'),
      })
      .prefault({})
      .describe('Gold, which FRTB counts as a commodity.'),
    vega: z
      .strictObject({
        weight: fraction(vega.weight, 'For a liquidity horizon of 10 days.'),
        fxDays: atLeastOne(vega.fxDays, 'Liquidity horizon of a currency.'),
        largeEquityDays: atLeastOne(vega.largeEquityDays, 'Of equity buckets 1 to 8, 12 and 13.'),
        smallEquityDays: atLeastOne(vega.smallEquityDays, 'Of equity buckets 9 to 11.'),
        maturityDecay: fraction(
          vega.maturityDecay,
          'How fast the correlation of two option maturities falls.',
        ),
      })
      .prefault({})
      .describe("Vega of a trading book's options."),
    liquidDivisor: atLeastOne(BASEL_FRTB.liquidDivisor, "Divides a liquid currency's weights."),
    highScale: atLeastOne(BASEL_FRTB.highScale, 'Scales the correlations in the high case.'),
    lowScale: fraction(BASEL_FRTB.lowScale, 'Scales the correlations in the low case.'),
  })
  .prefault({})
  .describe("FRTB's sensitivities-based method, with Basel's figures as fractions.");
