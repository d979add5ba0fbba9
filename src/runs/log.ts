import { join } from 'node:path';
import winston from 'winston';
import type { Environment } from '../settings/environment';
import { logFile } from './log-file';

/** What a log line is about. */
export interface LogContext {
  readonly run?: number;
  readonly stage?: string;
  readonly subject?: string;
  readonly [detail: string]: unknown;
}

export type Log = Record<
  'info' | 'warn' | 'error',
  (message: string, context?: LogContext) => void
>;

/** Blanks the password of any connection string or URL in a text. */
export function withoutPasswords(text: string): string {
  return text
    .replace(/(\w+:\/\/[^\s:/@"]*):[^\s/"]*@/g, '$1:***@')
    .replace(/(password=)[^\s&"\\]+/gi, '$1***');
}

/**
 * JSON lines in `logs/<name>.log`, rotated, and on standard error as well when `echo` is set. A log
 * that cannot be written stops nothing.
 */
export function openLog({ logs }: Environment, name: string, echo = false): Log {
  const logger = winston.createLogger({
    format: winston.format.combine(
      winston.format.timestamp(),
      winston.format.printf((line) => withoutPasswords(JSON.stringify(line))),
    ),
    transports: [
      new winston.transports.Stream({ stream: process.stderr, silent: !echo }),
      new winston.transports.Stream({ stream: logFile(join(logs, `${name}.log`)) }),
    ],
  });
  const at =
    (level: keyof Log): Log['info'] =>
    (message, context) =>
      void logger.log({ level, message, ...context });
  return { info: at('info'), warn: at('warn'), error: at('error') };
}
