import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import type { Flag } from '../dataset';

/** A flag before it is given its risk class. */
export type ClassFlag = Omit<Flag, 'risk_class'>;

type Subject = Partial<Pick<Flag, 'bank' | 'factor' | 'month'>>;

function flagOf(severity: Flag['severity']) {
  return (code: string, subject: Subject, message: string, message_zh: string): ClassFlag => {
    const { bank = null, factor = null, month = null } = subject;
    return { code, severity, bank, factor, month, message, message_zh };
  };
}

export const warning = flagOf('warning');
export const note = flagOf('note');

export function byMonth(a: { month: Month }, b: { month: Month }): number {
  return a.month < b.month ? -1 : Number(a.month > b.month);
}

/** The upper middle value; 0 of none. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
}

export const wholeAmount = (amount: number): string =>
  String(Math.round(amount)).replace(/\B(?=(\d{3})+$)/g, ',');
export const level = (price: number): number => Number(price.toPrecision(6));
export const inPercent = (rate: number): string => `${level(100 * rate)}%`;

/** A bank in an English and in a Chinese sentence. */
export function bankNames(bank: string): [string, string] {
  return bank === ALL ? ['The system', '全體銀行'] : [bank, `${bank} `];
}
