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

export const EVENTS = [
  'run.published',
  'run.held',
  'run.failed',
  'run.withdrawn',
  'month.overdue',
  'monitor.alert',
  'monitor.failed',
  'quote.suspect',
  'alert.retracted',
  'file.refused',
  'file.withdrawn',
  'settings.refused',
  'scheduler.stopped',
  'database.lost',
  'database.restored',
] as const;

/** Rejects a password such as 50%off now; otherwise it would fail only when an alert is sent. */
function isDecodable(address: string): boolean {
  try {
    const { username, password } = new URL(address);
    return decodeURIComponent(username + password) !== undefined;
  } catch {
    return !URL.canParse(address);
  }
}

const address = (protocol: RegExp): z.ZodURL =>
  z.url({ protocol }).refine(isDecodable, 'write % in a user or password as %25.');

const webhook = z.strictObject({
  url: address(/^https?$/)
    .optional()
    .describe('Gets a JSON POST for each event.')
    .meta({ examples: ['https://monitor.example/tailwatch'] }),
  timeoutSeconds: z.number().positive().max(300).default(5).describe('Time limit of one call.'),
  retries: z.int().min(0).max(10).default(2).describe('Further calls after one fails.'),
});

const mailbox = z.email({ pattern: z.regexes.html5Email });

const email = z.strictObject({
  url: address(/^smtps?$/)
    .optional()
    .describe(
      'The mail server: smtp:// (port 25 by default, with STARTTLS if offered) or smtps:// (465).',
    )
    .meta({ examples: ['smtp://mail.example:587'] }),
  from: mailbox
    .optional()
    .describe("The sender; by default tailwatch at this machine's name.")
    .meta({ examples: ['tailwatch@example.org'] }),
  to: z
    .preprocess((given) => (typeof given === 'string' ? [given] : given), z.array(mailbox).min(1))
    .optional()
    .describe('The recipients.')
    .meta({ examples: [['risk@example.org']] }),
  events: z
    .array(z.enum(EVENTS))
    .optional()
    .describe(
      `Only these events; monitor.alert brings the monitor's other three with it. By default all: ${EVENTS.join(', ')}.`,
    )
    .meta({ examples: [['run.published', 'run.held']] }),
  timeoutSeconds: z
    .number()
    .positive()
    .max(300)
    .default(10)
    .describe('Time limit of each step of one try.'),
  retries: z.int().min(0).max(10).default(2).describe('Further tries after one fails.'),
});

export const operations = z
  .strictObject({
    approval: z
      .enum(['exceptions', 'always', 'never'])
      .default('exceptions')
      .describe(
        'Which runs wait for `tailwatch approve`: those that trip a check (exceptions), all (always) or none (never).',
      ),
    fourEyes: z
      .boolean()
      .default(false)
      .describe("Whoever loaded a run's files or started it cannot approve it."),
    schedule: schedule.prefault({}),
    monitor: z
      .strictObject({
        ownFundsShare: z
          .number()
          .positive()
          .max(1)
          .default(0.02)
          .describe(
            "The monitor alerts when a loss since month-end passes this share of a bank's own funds.",
          ),
      })
      .prefault({}),
    webhook: webhook.prefault({}),
    email: email.prefault({}),
  })
  .prefault({})
  .describe('How months are run. These do not touch the figures, and are not stored with a run.');

export type ScheduleSettings = z.infer<typeof schedule>;
export type WebhookSettings = z.infer<typeof webhook>;
export type EmailSettings = z.infer<typeof email>;
