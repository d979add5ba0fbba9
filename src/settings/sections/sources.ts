import { z } from 'zod';

/** Text only: YAML reads an unquoted 0050 as a number, which would lose the leading zeros. */
const text = z
  .string('write it as text, in quotes if it is a number: "0050".')
  .trim()
  .min(1)
  .max(300)
  .refine((value) => !/[\p{Cc}\p{Cs}]/u.test(value), 'not one legible line.');

const source = z
  .strictObject({
    file: text.optional(),
    heading: text.optional(),
    series: text
      .refine((name) => !/^<.*>$/.test(name), 'name the series, such as TW, NTD/USD or AUD 10Y.')
      .optional(),
    dates: z.enum(['day-first', 'month-first']).optional(),
  })
  .refine(({ file, heading }) => file ?? heading, 'give a file, a heading or both.')
  .refine(({ series, dates }) => series ?? dates, 'give a series, or the order of its dates.')
  .refine(({ file, dates }) => file ?? !dates, 'dates needs a file.');

export const sources = z
  .array(source)
  .default([])
  .describe(
    'What downloads hold, where they do not say. Each rule has a file name (with * and ?), a ' +
      'heading or both, and gives the series: a name, a pair, a currency and tenor, or for ' +
      'columns of tenors a currency. dates is day-first or month-first. The first rule that fits ' +
      'counts. They are stored with each file, and not with a run.',
  )
  .meta({
    examples: [
      [
        { file: 'yahoo_2330*.csv', series: '2330' },
        { file: 'daily-treasury-rates*.csv', series: 'USD', dates: 'month-first' },
        { heading: 'SPX Index', series: 'US' },
      ],
    ],
  });

export type Source = z.infer<typeof source>;
