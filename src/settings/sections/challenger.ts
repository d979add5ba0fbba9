import { z } from 'zod';
import { CHALLENGER_CONSTANTS } from '../../engine/joint/joint-model';

const decay = z.number().min(0.5).max(0.999);

export const challenger = z
  .strictObject({
    fastDecay: decay
      .default(CHALLENGER_CONSTANTS.fastDecay)
      .describe('Monthly decay of the half of the weight that follows the last few months.'),
    slowDecay: decay
      .default(CHALLENGER_CONSTANTS.slowDecay)
      .describe('Monthly decay of the half that remembers the last few years.'),
    degreesOfFreedom: z
      .number()
      .min(2.5)
      .max(100)
      .default(CHALLENGER_CONSTANTS.degreesOfFreedom)
      .describe('Of the Student t; fewer give fatter tails.'),
    margin: z
      .number()
      .min(0.5)
      .max(3)
      .default(CHALLENGER_CONSTANTS.margin)
      .describe('Multiplies every volatility, to allow for the error in its estimate.'),
  })
  .prefault({})
  .describe('The challenger model.');
