import { z } from 'zod';
import { isMonth } from '../../engine/calendar/month';
import { BASEL_1996, SIMPLIFIED_SCALING } from '../../engine/capital/basel-tables';
import { frtb } from './frtb';

const fraction = z.number().min(0).max(1);
const scale = z.number().positive().max(100);
const threshold = z.number().positive().max(10);

const standardised = z
  .strictObject({
    bandWeights: z
      .array(fraction)
      .length(15)
      .default([...BASEL_1996.bandWeights])
      .describe('Weight of each maturity band.'),
    withinBand: fraction.default(BASEL_1996.withinBand).describe('Disallowance within a band.'),
    withinZones: z
      .array(fraction)
      .length(3)
      .default([...BASEL_1996.withinZones])
      .describe('Disallowance within each zone.'),
    adjacentZones: fraction
      .default(BASEL_1996.adjacentZones)
      .describe('Disallowance between adjacent zones.'),
    outerZones: fraction
      .default(BASEL_1996.outerZones)
      .describe('Disallowance between zones 1 and 3.'),
    fx: fraction.default(BASEL_1996.fx).describe('Charge on the open FX position.'),
    equityGeneral: fraction
      .default(BASEL_1996.equityGeneral)
      .describe('Charge for general equity risk.'),
    equitySpecific: fraction
      .default(BASEL_1996.equitySpecific)
      .describe('Charge for specific equity risk.'),
  })
  .prefault({})
  .describe('The standardised charge of 1996, as fractions.');

const simplified = z
  .strictObject({
    rates: scale.default(SIMPLIFIED_SCALING.rates).describe('Scales the interest-rate charge.'),
    equity: scale.default(SIMPLIFIED_SCALING.equity).describe('Scales the equity charge.'),
    fx: scale.default(SIMPLIFIED_SCALING.fx).describe('Scales the FX charge.'),
  })
  .prefault({})
  .describe("Basel III's simplified approach.");

const watch = z
  .strictObject({
    var: threshold.default(0.03).describe('For the 10-day VaR.'),
    worstLoss: threshold.default(0.15).describe('For the worst scenario loss.'),
    charge: threshold.default(0.15).describe('For the capital charge.'),
    approach: z
      .enum(['simplified', 'frtb', 'standardised'])
      .default('simplified')
      .describe('Whose charge is tested.'),
  })
  .prefault({})
  .describe('Shares of own funds past which the watch list flags a bank.');

export const capital = z
  .strictObject({
    standardised,
    simplified,
    frtb,
    multiplier: z
      .number()
      .min(1)
      .max(10)
      .default(3)
      .describe("Of the internal-model charge, before the backtest's add-on."),
    stressSince: z
      .string()
      .refine(isMonth, 'write a month as 2007-01')
      .prefault('2007-01')
      .describe("The first month of daily history in which a bank's worst year is sought."),
    watch,
  })
  .prefault({})
  .describe('Capital charges and the watch list.');

export type CapitalSettings = z.infer<typeof capital>;
