import { z } from 'zod';
import { MOST_PAST_MONTHS } from './queries';

export const reportedVar = z
  .strictObject({
    share: z
      .number()
      .min(0)
      .max(1)
      .default(0.5)
      .describe(
        "Its VaR, on our level and horizon, is under this share of the bank's headline VaR.",
      ),
    months: z
      .int()
      .min(1)
      .max(MOST_PAST_MONTHS)
      .default(3)
      .describe('It has been so in this many of its reports in a row.'),
  })
  .prefault({})
  .describe('When a bank is flagged for reporting far less VaR than Tailwatch gives it.');
