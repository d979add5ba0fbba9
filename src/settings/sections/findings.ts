import { z } from 'zod';

const share = z.number().positive().max(10);

export const findings = z
  .strictObject({
    lossShare: share.default(0.5).describe('A loss of this share of its monthly VaR is a finding.'),
    changeShare: share.default(0.25).describe('So is a change of this share of the headline VaR.'),
    leastShare: share
      .default(0.05)
      .describe(
        'A class, bank or model with less than this share of the headline VaR is passed over.',
      ),
  })
  .prefault({})
  .describe('What the report opens with.');

export type FindingSettings = z.infer<typeof findings>;
