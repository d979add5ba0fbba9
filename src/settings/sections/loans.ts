import { z } from 'zod';

export const loans = z
  .strictObject({
    fewestMonths: z
      .int()
      .min(3)
      .default(12)
      .describe('Monthly returns that a bank needs to be measured and ranked.'),
    backtestWindowMonths: z
      .int()
      .min(12)
      .default(36)
      .describe('Months behind each forecast in the out-of-sample Kupiec test.'),
    resamples: z.int().min(100).max(100_000).default(1000).describe('Resamples of the bootstrap.'),
  })
  .prefault({})
  .describe('Loan performance, when there is a file of loan balances.');

export type LoanSettings = z.infer<typeof loans>;
