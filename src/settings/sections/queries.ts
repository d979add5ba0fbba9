import { z } from 'zod';
import { QUERY_RULES } from '../../vocabulary/queries';

const share = z.number().min(0).max(1);
const times = z.number().gt(1).max(1e9);

/** The most earlier months that a run records, and so the most that a setting can look back. */
export const MOST_PAST_MONTHS = 12;

export const queries = z
  .strictObject({
    off: z.array(z.enum(QUERY_RULES)).default([]).describe('The rules that are not applied.'),
    months: z
      .int()
      .min(1)
      .max(MOST_PAST_MONTHS)
      .default(6)
      .describe("The published months in which a bank's own past is looked for."),
    small: share
      .default(0.05)
      .describe(
        "A position under this share of the median bank's whole return is small, and may change sign.",
      ),
    duplicate: z
      .int()
      .min(1)
      .default(3)
      .describe(
        "The figures are another bank's too, and have this many significant digits in all, not counting the first two of each.",
      ),
    code: share
      .default(0.2)
      .describe(
        "A new code's figures are within this distance of those of a bank that has gone: 0 is the same, and 1 has nothing in common.",
      ),
    swap: times
      .default(2)
      .describe("The figures are this many times nearer to another bank's past than to its own."),
    missing: share
      .default(0.8)
      .describe(
        'In a first month, a class must list this share of the register before the others are asked why they are missing.',
      ),
    unchanged: share
      .default(0.9)
      .describe("This share of the figures is the same as in an earlier month's return."),
    otherClass: z
      .int()
      .min(1)
      .default(4)
      .describe(
        'The FX and equity figures are the same, and have this many significant digits in all, not counting the first two of each.',
      ),
    capitalRatio: z
      .strictObject({
        least: share.default(0.01).describe('The lowest that is believed.'),
        most: z.number().positive().default(1).describe('The highest that is believed.'),
      })
      .prefault({})
      .describe('Own funds over risk-weighted assets.'),
    ownFundsChange: times
      .default(1.25)
      .describe(
        'Own funds or risk-weighted assets are this many times what they were, or as many times less.',
      ),
    unit: times
      .default(200)
      .describe('A whole return is this many times what it was, or as many times less.'),
    sign: times
      .default(3)
      .describe("With its signs reversed, a return is this many times nearer to the bank's past."),
    shift: times
      .default(1.6)
      .describe(
        "Moved by one column or one band, a return is this many times nearer to the bank's past.",
      ),
    jump: z
      .strictObject({
        times: times
          .default(4)
          .describe(
            'This many times what it was, or as many times less. The limit rises in a month when many banks move much.',
          ),
        share: z
          .number()
          .min(0)
          .default(0.2)
          .describe("For single figures: the change is this share of the bank's whole risk."),
      })
      .prefault({})
      .describe('A return, or some figures in it, changed several-fold.'),
    size: z
      .number()
      .positive()
      .default(1)
      .describe('A rough ten-day VaR of one class is this many times the own funds.'),
    peers: z
      .strictObject({
        above: times.default(12).describe('This many times the upper quartile of the banks.'),
        below: times.default(40).describe('This many times less than the lower quartile.'),
      })
      .prefault({})
      .describe(
        "With no past to go on: a return over the bank's own funds, or over its other classes.",
      ),
    unanswered: share
      .default(0.15)
      .describe(
        'With no past to go on: the figures are within this distance of those of an open query.',
      ),
  })
  .prefault({})
  .describe("When a bank's return is queried. From duplicate on, each key is a rule.");

export type QueryLimits = z.infer<typeof queries>;
