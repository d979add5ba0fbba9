import { z } from 'zod';

const share = z.number().min(0).max(1);
const times = z.number().gt(1).max(1e6);

export const checks = z
  .strictObject({
    marketJump: z
      .number()
      .min(0)
      .max(100)
      .default(0.12)
      .describe(
        'A held series is flagged anew as jumping or inverted, or its last published level is restated, by at least this log move. For a yield, a 25th of it: 48 bp.',
      ),
    varShare: z
      .strictObject({
        prices: z.number().positive().max(1000).default(0.6).describe('For a currency or market.'),
        curves: z
          .number()
          .positive()
          .max(1000)
          .default(0.2)
          .describe('For a ladder, of long + short.'),
      })
      .prefault({})
      .describe("A factor's 10-day VaR passes this share of the system's exposure to it."),
    varChange: times
      .default(2)
      .describe(
        "A class's VaR is this many times that of the last published month, or as many times less, and the markets' new month does not explain it.",
      ),
    exposureChange: z
      .strictObject({
        times: times
          .default(3)
          .describe(
            'More than this many times what they were, or as many times less, or of the other sign.',
          ),
        share: z
          .number()
          .min(0)
          .max(1000)
          .default(0.1)
          .describe("The change alone has this share of the system's VaR, by the challenger."),
      })
      .prefault({})
      .describe(
        "Some of a bank's exposures, or of the reported total, have changed several-fold, and that matters.",
      ),
    bankAboveSystem: z
      .number()
      .min(1)
      .max(1e6)
      .default(1)
      .describe(
        "A bank's VaR in a class passes this many times the system's, and no other bank's position offsets it.",
      ),
    banksMissing: z
      .strictObject({
        fewest: share
          .default(0.8)
          .describe('A class lists under this share of the banks that it listed before.'),
        share: share
          .default(0.05)
          .describe("A bank that had this share of a class's listed exposure is gone."),
        registered: z
          .int()
          .min(0)
          .default(0)
          .describe('More banks than this are in the register and have not reported.'),
      })
      .prefault({})
      .describe('Banks are missing.'),
    queries: z
      .strictObject({
        fewest: z.int().min(1).default(3).describe('Queries on fewer banks than this never hold.'),
        banks: share.default(0.25).describe('More than this share of the banks is queried.'),
        share: share
          .default(0.5)
          .describe("The queried returns carry more than this share of the banks' risk."),
      })
      .prefault({})
      .describe('A large part of the system is under query.'),
    correctionUndone: z
      .int()
      .min(0)
      .default(0)
      .describe(
        'More banks than this have had a correction undone, or been left out, by a later file.',
      ),
    standIn: share
      .default(0)
      .describe('A factor with more than this share of its class is measured by a stand-in.'),
    restatement: z
      .number()
      .min(0)
      .max(1000)
      .default(0.1)
      .describe(
        "A published month's headline VaR, or a class of it, moves by more than this share of the headline.",
      ),
    unread: z
      .boolean()
      .default(true)
      .describe(
        'A file says something that was not read and could change its figures, and nobody has confirmed it for that source.',
      ),
    setAside: z
      .boolean()
      .default(true)
      .describe('The run takes again the files or settings of one that a person withdrew.'),
  })
  .prefault({})
  .describe('When a run is held for approval. Each key is a check; see operations.approval.');

export type CheckLimits = z.infer<typeof checks>;
export type CheckName = keyof CheckLimits;
