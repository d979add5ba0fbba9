import { z } from 'zod';
import { currency } from './codes';

const choices = {
  backtestMonths: z.int().min(6).max(240),
  stressRank: z.int().min(1).max(3),
  draws: z.int().min(1000).max(2_000_000),
  robust: z.boolean(),
  trim: z.number().min(0).max(0.5),
  position: z.enum(['net', 'reportedNet', 'gross']),
  sharedLambda: z.boolean(),
};

/** Settings of the held-out fit. Each defaults to its counterpart for the published VaR. */
const heldOutChoices = {
  backtestDraws: choices.draws
    .optional()
    .describe('draws, for the backtest and the stress VaR only. Unset, it follows draws.')
    .meta({ examples: [10_000] }),
  backtestRobust: choices.robust
    .optional()
    .describe('Likewise for robust.')
    .meta({ examples: [false] }),
  backtestTrim: choices.trim
    .optional()
    .describe('Likewise for trim.')
    .meta({ examples: [0.1] }),
};

const currencyChoices = z.strictObject({ ...choices, ...heldOutChoices });

export const rates = z
  .strictObject({
    backtestMonths: choices.backtestMonths
      .default(36)
      .describe('Months held out for the backtest and the stress VaR.'),
    stressRank: choices.stressRank
      .default(2)
      .describe('Stress VaR starts from the largest (1), second (2) or third (3) held-out VaR.'),
    draws: choices.draws.default(100_000).describe("Simulations of next month's curve."),
    robust: choices.robust
      .default(true)
      .describe('Fit the VAR by trimmed squares, and by OLS only when that fails.'),
    trim: choices.trim.default(0.25).describe('Share of the months that the robust fit trims.'),
    ...heldOutChoices,
    position: choices.position
      .default('net')
      .describe(
        'net (long − short), reportedNet (the net column as filed) or gross (long + short).',
      ),
    sharedLambda: choices.sharedLambda
      .default(false)
      .describe('Give the curves of all months one Nelson–Siegel λ.'),
    currencies: z
      .record(currency, currencyChoices.partial())
      .default({})
      .describe('Any of the above for one currency, such as TWD: { robust: false }.'),
    proxies: z
      .record(currency, currency)
      .default({})
      .describe("Value a currency's ladders on another's curve, such as HKD: USD."),
  })
  .prefault({})
  .describe('Interest-rate risk.');

export type RateChoices = Required<z.infer<typeof currencyChoices>>;

/** A currency's settings, with those of the `rates` section as the defaults. */
export function rateChoicesFor(settings: z.infer<typeof rates>, code: string): RateChoices {
  const own = Object.entries(settings.currencies[code] ?? {});
  const made = Object.fromEntries(own.filter(([, value]) => value !== undefined));
  const chosen = currencyChoices.strip().parse({ ...settings, ...made });
  return {
    ...chosen,
    backtestDraws: chosen.backtestDraws ?? chosen.draws,
    backtestRobust: chosen.backtestRobust ?? chosen.robust,
    backtestTrim: chosen.backtestTrim ?? chosen.trim,
  };
}
