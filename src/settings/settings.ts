import { z } from 'zod';
import { book } from './sections/book';
import { capital } from './sections/capital';
import { challenger } from './sections/challenger';
import { checks } from './sections/checks';
import { findings } from './sections/findings';
import { loans } from './sections/loans';
import { equity, fx } from './sections/prices';
import { queries } from './sections/queries';
import { rates } from './sections/rates';
import { reportedVar } from './sections/reported-var';
import { scenarios } from './sections/scenarios';

/**
 * The settings that shape a run's figures; they are stored with it. Each section has a file in
 * `sections/`, and each key a default and a description, from which `tailwatch init` writes the
 * commented file.
 */
export const runSettings = z.strictObject({
  seed: z.int().default(1).describe('Seeds every simulation.'),
  historyMonths: z.int().min(30).default(108).describe('Month-ends that the models are fitted to.'),
  confidence: z.number().min(0.9).max(0.9999).default(0.99).describe('Level of VaR and ES.'),
  headline: z
    .enum(['department', 'challenger', 'daily'])
    .default('department')
    .describe(
      "Whose figures lead the report: the department's models, the challenger or the daily model.",
    ),
  carryForwardMonths: z
    .int()
    .min(0)
    .max(12)
    .default(0)
    .describe(
      'For how many months the last positions of a class, or of a late bank, stand when no new ones come. 2 suits quarterly returns.',
    ),
  standInShare: z
    .number()
    .min(0)
    .max(0.1)
    .default(0.01)
    .describe(
      "A factor with no usable market data and under this share of its class's exposure is measured at the class's highest VaR rate. A larger one fails the run.",
    ),
  // FX and equity
  fx,
  equity,

  // Interest rates
  rates,

  // Challenger
  challenger,

  // Scenarios and capital
  scenarios,
  capital,

  // Trading book and loans
  book,
  loans,

  findings,
  queries,
  reportedVar,
  checks,
});

export type RunSettings = z.infer<typeof runSettings>;
