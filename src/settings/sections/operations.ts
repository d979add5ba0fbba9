import { validate } from 'node-cron';
import { z } from 'zod';

const MONTHLY_INPUTS = [
  'fx_prices',
  'fx_exposures',
  'equity_prices',
  'equity_exposures',
  'yields',
  'rate_exposures',
];

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

const schedule = z.strictObject({
  cron: z
    .string()
    .refine(validate, 'not a cron expression, such as "*/5 * * * *".')
    .default('* * * * *')
    .describe('When the scheduler looks at the inbox and asks the database what is due.'),
  timeZone: z
    .string()
    .refine(isTimeZone, 'not a time zone, such as Asia/Taipei.')
    .default('Asia/Taipei')
    .describe('Time zone of the cron expression and of the deadline.'),
  expect: z
    .array(z.string())
    .min(1)
    .default(MONTHLY_INPUTS)
    .describe('The kinds of input that a month waits for.'),
  deadlineDay: z
    .int()
    .min(1)
    .max(31)
    .default(15)
    .describe('A month still incomplete after this day of the next month is overdue.'),
  settleSeconds: z
    .number()
    .min(0)
    .max(3600)
    .default(10)
    .describe('How long a file in the inbox must stay unchanged to count as fully copied.'),
});

const webhook = z.strictObject({
  url: z
    .url({ protocol: /^https?$/ })
    .optional()
    .describe('Gets a JSON POST when a run is published or fails, or a month is overdue.')
    .meta({ examples: ['https://monitor.example/tailwatch'] }),
  timeoutSeconds: z.number().positive().max(300).default(5).describe('Time limit of one call.'),
  retries: z.int().min(0).max(10).default(2).describe('Further calls after one fails.'),
});

export const operations = z
  .strictObject({ schedule: schedule.prefault({}), webhook: webhook.prefault({}) })
  .prefault({})
  .describe('How months are run. These do not touch the figures, and are not stored with a run.');

export type ScheduleSettings = z.infer<typeof schedule>;
export type WebhookSettings = z.infer<typeof webhook>;
