import { z } from 'zod';
import { isMonth } from '../../engine/calendar/month';
import { NAMED_EPISODES } from '../../engine/scenarios/episodes';
import { IRRBB_SHOCKS_BP } from '../../engine/scenarios/irrbb-shocks';
import { POLICY_GROUP } from '../../engine/scenarios/policy-group';
import { currency } from './codes';

const month = z.string().refine(isMonth, 'write a month as 2020-03');
const basisPoints = z.number().min(0).max(5000);
const percent = z.number().min(0).lt(100);
const shockSizes = z.strictObject({ parallel: basisPoints, short: basisPoints, long: basisPoints });

const policyGroup = z
  .strictObject({
    parallelBp: basisPoints
      .default(POLICY_GROUP.parallelBp)
      .describe('Parallel move of every curve.'),
    twistBp: basisPoints
      .default(POLICY_GROUP.twistBp)
      .describe('Change in the spread of 10 years over 2.'),
    equityPercent: percent
      .default(POLICY_GROUP.equityPercent)
      .describe('Move of every equity index.'),
    majorCurrencyPercent: percent
      .default(POLICY_GROUP.majorCurrencyPercent)
      .describe('Move of a major currency against TWD.'),
    otherCurrencyPercent: percent
      .default(POLICY_GROUP.otherCurrencyPercent)
      .describe('Move of any other currency.'),
    majorCurrencies: z
      .array(currency)
      .default([...POLICY_GROUP.majorCurrencies])
      .describe('The currencies that count as major.'),
    volatilityPercent: percent
      .default(POLICY_GROUP.volatilityPercent)
      .describe("Relative move of the implied volatilities of a trading book's options."),
    swapSpreadBp: basisPoints
      .default(POLICY_GROUP.swapSpreadBp)
      .describe("Move of the yields of a trading book's debt that is not a government's."),
  })
  .prefault({})
  .describe("The Derivatives Policy Group's moves.");

const fsc = z
  .strictObject({
    homeEquityPercent: percent.default(30).describe("Fall of Taiwan's shares."),
    foreignEquityPercent: percent.default(40).describe('Fall of every other market.'),
    ratesBp: basisPoints.default(300).describe('Rise of every curve.'),
    currencyPercent: percent.default(10).describe('Move of each currency, against the bank.'),
  })
  .prefault({})
  .describe("The FSC's severe test of 2023, as the press reported it.");

const episode = z
  .strictObject({
    name: z.string().regex(/^\w+$/, 'use letters, digits and underscores'),
    first: month,
    last: month,
    title: z.string().optional(),
    titleZh: z.string().optional(),
  })
  .refine(({ first, last }) => first <= last, 'the first month must not follow the last');

const reverse = z
  .strictObject({
    losses: z
      .record(z.string(), z.number().positive().max(1e15))
      .default({})
      .meta({ examples: [{ ALL: 200_000_000 }] })
      .describe('Target loss in NT$ thousands, by bank. ALL is the system.'),
    shareOfOwnFunds: z
      .number()
      .min(1e-6)
      .max(1)
      .default(0.1)
      .describe('Target of a bank with own funds and no amount above.'),
    timesVar: z
      .number()
      .min(0.1)
      .max(100)
      .default(3)
      .describe("Target of any other, in multiples of the challenger's monthly VaR."),
  })
  .prefault({})
  .describe('Reverse stress.');

export const scenarios = z
  .strictObject({
    policyGroup,
    fsc,
    pegs: z
      .record(currency, currency)
      .refine(
        (pegs) => Object.values(pegs).every((anchor) => !(anchor in pegs)),
        'a currency that others follow cannot itself be pegged',
      )
      .default({})
      .meta({ examples: [{ HKD: 'USD' }] })
      .describe("Currencies that move with another in the Policy Group's and the FSC's scenarios."),
    rateShocksBp: z
      .record(currency, shockSizes)
      .default(IRRBB_SHOCKS_BP)
      .describe("Sizes of Basel's six rate shocks. A currency left out keeps Basel's figures."),
    assumedRateShocksBp: z
      .strictObject({
        parallel: basisPoints.default(IRRBB_SHOCKS_BP.USD.parallel).describe('Of the whole curve.'),
        short: basisPoints.default(IRRBB_SHOCKS_BP.USD.short).describe('At the short end.'),
        long: basisPoints.default(IRRBB_SHOCKS_BP.USD.long).describe('At the long end.'),
      })
      .prefault({})
      .describe('The same for a currency with no figures, such as TWD. Shown as an assumption.'),
    spells: z
      .array(episode)
      .refine(
        (all) => new Set(all.map(({ name }) => name)).size === all.length,
        'a name is repeated',
      )
      .prefault(NAMED_EPISODES)
      .describe("Episodes of history to replay on today's exposures."),
    leastCoverage: z
      .number()
      .min(0.01)
      .max(1)
      .default(0.75)
      .describe(
        "An episode is replayed when the series that reach back to it carry this share of a portfolio's risk.",
      ),
    varStresses: z
      .array(
        z.strictObject({
          volatilityScale: z.number().positive().max(100).default(1),
          correlationPush: z.number().min(0).max(1).default(0),
        }),
      )
      .default([
        { volatilityScale: 1 - POLICY_GROUP.volatilityPercent / 100, correlationPush: 0 },
        { volatilityScale: 1 + POLICY_GROUP.volatilityPercent / 100, correlationPush: 0 },
        { volatilityScale: 1, correlationPush: 0.5 },
        { volatilityScale: 2, correlationPush: 0.5 },
      ])
      .describe('Cases of VaR under stress. A push of 1 makes all positions lose together.'),
    reverse,
  })
  .prefault({})
  .describe('Scenario stress tests.');

export type ScenarioSettings = z.infer<typeof scenarios>;
