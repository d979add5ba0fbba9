import { z } from 'zod';
import { REPO_DAYS } from '../../engine/book/valuation/value-debt';

const benchmark = (fallback: string): z.ZodOptional<z.ZodString> =>
  z.string().min(1).optional().describe(`A daily price series. By default, ${fallback}.`);

const halfSpread = (fallback: number, about: string): z.ZodDefault<z.ZodNumber> =>
  z.number().min(0).max(5000).default(fallback).describe(about);

export const book = z
  .strictObject({
    windowDays: z.int().min(100).max(5000).default(250).describe('Daily moves behind each VaR.'),
    backtestDays: z
      .int()
      .min(0)
      .max(5000)
      .default(250)
      .describe('Days in the rolling backtest. The internal-model charge needs 60.'),
    staleDays: z
      .int()
      .min(4)
      .max(62)
      .default(14)
      .describe('Calendar days without a quote after which a price counts as missing.'),
    repos: z
      .enum(['financing', 'netted'])
      .default('financing')
      .describe(
        "A repo is a short loan that leaves the paper's risk with its owner (financing), or is netted against the paper (netted).",
      ),
    repoDays: z
      .int()
      .min(1)
      .max(366)
      .default(REPO_DAYS)
      .describe('Calendar days to the end of a repo that has no repo_end.'),
    decay: z.number().min(0.8).lt(1).default(0.94).describe('λ of the EWMA covariance.'),
    draws: z
      .int()
      .min(1000)
      .max(200_000)
      .default(10_000)
      .describe('Draws of Monte Carlo and the daily model for the month-end figures.'),
    backtestDraws: z
      .int()
      .min(500)
      .max(200_000)
      .default(2000)
      .describe('Draws of Monte Carlo and the daily model for each day of the backtest.'),
    monteCarloWeights: z
      .enum(['ewma', 'equal'])
      .default('ewma')
      .describe('Weights of the covariance that Monte Carlo draws from.'),
    resamples: z.int().min(100).max(100_000).default(1000).describe('Resamples of the bootstrap.'),
    horizonScaling: z
      .enum(['moves', 'var'])
      .default('moves')
      .describe(
        "Ten-day figures in simulation: scale the day's moves by √10 and revalue (moves), or scale one-day VaR (var).",
      ),
    tailShare: z
      .number()
      .min(0.01)
      .max(0.25)
      .default(0.05)
      .describe("Share of the days that Hill's tail index uses."),
    halfSpreads: z
      .strictObject({
        equityBp: halfSpread(50, 'Of the price of shares, funds and their futures.'),
        fxBp: halfSpread(10, 'Of an exchange rate.'),
        governmentYieldBp: halfSpread(5, "Of the yield of a government's debt."),
        otherYieldBp: halfSpread(25, 'Of the yield of other debt.'),
        volatilityPoints: halfSpread(1, "Of an option's implied volatility, in percentage points."),
      })
      .prefault({})
      .describe(
        'Half the bid–ask spread in a stressed market, paid to close a position. The defaults are assumptions.',
      ),
    benchmarks: z
      .strictObject({
        equity: benchmark("the home index of the class's largest currency"),
        rates: benchmark("a five-year zero-coupon bond in the class's largest currency"),
        fx: benchmark("the class's largest currency"),
      })
      .prefault({})
      .describe("What each class's return for VaR is compared with."),
  })
  .prefault({})
  .describe('The trading book, when there is a positions file.');

export type BookSettings = z.infer<typeof book>;
