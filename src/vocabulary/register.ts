import type { Month } from '../engine/calendar/month';
import { joined, say, type Text } from './text';

/** A row of the register of banks. A month may be given by any of its days. */
interface RegisteredBank {
  readonly bank: string;
  readonly name: string | null;
  readonly name_zh: string | null;
  readonly first_month: string | null;
  readonly last_month: string | null;
  readonly successor: string | null;
}

export type Register = readonly RegisteredBank[];

const entryOf = (register: Register, bank: string): RegisteredBank | undefined =>
  register.find((row) => row.bank === bank);

export function hasEnded(register: Register, bank: string, month: Month): boolean {
  return (entryOf(register, bank)?.last_month ?? month).slice(0, 7) < month;
}

/** The banks that must report for a month. */
export function banksDue(register: Register, month: Month): string[] {
  return register
    .filter(
      ({ bank, first_month }) =>
        (first_month ?? month).slice(0, 7) <= month && !hasEnded(register, bank, month),
    )
    .map(({ bank }) => bank);
}

/** The chain of banks that have taken over this bank's business by `month`, ending with its present owner. */
export function successorsOf(register: Register, bank: string, month: Month): string[] {
  const line = [bank];
  for (let next = bank; hasEnded(register, next, month); line.push(next)) {
    next = entryOf(register, next)?.successor ?? next;
    if (line.includes(next)) break;
  }
  return line.slice(1);
}

/**
 * Relabels the rows of a renamed or merged bank with the code of its successor in `month`. A bank in
 * `reporting` keeps its own code, whatever the register says.
 */
export function underHeirs<R extends { readonly bank: string }>(
  rows: readonly R[],
  register: Register,
  month: Month,
  reporting: ReadonlySet<string>,
): R[] {
  const heirs = new Map(
    register
      .filter(({ bank }) => !reporting.has(bank))
      .map(({ bank }) => [bank, successorsOf(register, bank, month).at(-1)]),
  );
  return rows.map((row) =>
    (heirs.get(row.bank) ?? row.bank) === row.bank ? row : { ...row, bank: heirs.get(row.bank) },
  );
}

/** If the register has the name in one language only, that name is used in both. */
export function registeredName(register: Register, bank: string): Text | undefined {
  const { name, name_zh } = entryOf(register, bank) ?? {};
  const either = name ?? name_zh;
  return either ? say(either, name_zh ?? either) : undefined;
}

/** The code, followed by the name where the register has one. */
export function bankName(register: Register, bank: string): Text {
  return joined([bank, registeredName(register, bank)], ' ');
}
