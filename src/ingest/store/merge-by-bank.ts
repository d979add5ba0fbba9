import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import type { Delivery } from './file-log';

/** A regulatory return: what one file reports for one month, for one or more banks. */
export interface Return {
  readonly delivery: Delivery;
  /** Null for an undated file that came before any dated one. */
  readonly month: Month | null;
  readonly banks: readonly string[];
  readonly hasTotal: boolean;
}

export interface BankMerge {
  /** The return that counts for each bank. */
  readonly inUse: ReadonlyMap<string, Return>;
  /** The last return with a `sum` row. */
  readonly total: Return | undefined;
  /**
   * For each bank, the return whose figures the `sum` row is taken to include; for a bank with none
   * by then, its first later one. The banks in `total` itself come first.
   */
  readonly atTotal: ReadonlyMap<string, Return>;
  /** By bank: its own late or corrected return, which a later file with more banks has replaced. */
  readonly overridden: ReadonlyMap<string, Return>;
  /** By bank: the replaced full return that listed it, where no return in use does. */
  readonly dropped: ReadonlyMap<string, Return>;
  /** By bank: a newer file that omits it, but lists most of the banks that were reported with it. */
  readonly omitted: ReadonlyMap<string, Return>;
}

/** The returns from `since` to `month`, sorted by month and then in the order loaded. */
export function returnsOf(
  deliveries: readonly Delivery[],
  since: Month | null,
  month: Month,
): Return[] {
  const returns: Return[] = [];
  // An undated file takes the latest month of the files loaded before it.
  let latest: Month | null = null;
  for (const delivery of deliveries) {
    for (const { first, last, series } of delivery.coverage) {
      if ((first ?? month) > month || (since && last && last < since)) continue;
      const dated: Month | null = last === null ? latest : last > month ? month : last;
      if (dated && dated > (latest ?? '')) latest = dated;
      const banks = series.filter((name) => name !== ALL);
      returns.push({ delivery, month: dated, banks, hasTotal: series.includes(ALL) });
    }
  }
  return returns.sort((a, b) => (a.month ?? '').localeCompare(b.month ?? ''));
}

const isFull = ({ hasTotal, banks }: Return): boolean => hasTotal && banks.length > 1;

const sameFile = (a: Return, b: Return): boolean =>
  a.delivery.datasetId === b.delivery.datasetId && a.month === b.month;

/**
 * Each bank takes the last return that lists it. A full return, one of several banks with their sum,
 * also replaces the month's earlier full returns outright.
 */
export function mergeByBank(returns: readonly Return[]): BankMerge {
  const lastFull = new Map(returns.filter(isFull).map((one) => [one.month, one]));
  const replaced = (one: Return): boolean =>
    isFull(one) && !sameFile(one, lastFull.get(one.month)!);
  const remaining = returns.filter((one) => !replaced(one));
  const inUse = lastByBank(remaining);
  const total = remaining.findLast(({ hasTotal }) => hasTotal);
  const dropped = [...lastByBank(returns.filter(replaced))].filter(([bank]) => !inUse.has(bank));
  return {
    inUse,
    total,
    atTotal: total ? asOfTotal(remaining, total) : new Map(),
    overridden: overriddenIn(returns, inUse),
    dropped: new Map(dropped),
    omitted: omittedIn(remaining, inUse),
  };
}

function lastByBank(returns: readonly Return[]): Map<string, Return> {
  return new Map(returns.flatMap((one) => one.banks.map((bank) => [bank, one] as const)));
}

function asOfTotal(returns: readonly Return[], total: Return): Map<string, Return> {
  // Use the file's first load: loading it again does not bring later corrections into its `sum`
  // row.
  const { load } = returns.find((one) => sameFile(one, total))!.delivery;
  const monthOf = ({ month }: Return): string => month ?? '';
  const older = returns.filter((one) => monthOf(one) < monthOf(total));
  const before = returns.filter((one) => one.month === total.month && one.delivery.load <= load);
  const after = returns.filter((one) => !older.includes(one) && !before.includes(one));
  const chosen = lastByBank([...older, ...after.toReversed(), ...before, total]);
  const rank = (one: Return): number =>
    one === total ? -1 : [...before, ...after, ...older].indexOf(one);
  const ranks = new Map(returns.map((one) => [one, rank(one)]));
  return new Map([...chosen].sort(([, a], [, b]) => ranks.get(a)! - ranks.get(b)!));
}

function overriddenIn(
  returns: readonly Return[],
  inUse: ReadonlyMap<string, Return>,
): Map<string, Return> {
  const known = new Set<string>();
  const partial = returns.filter((one) => {
    for (const bank of one.banks) known.add(`${one.month} ${bank}`);
    return (
      !isFull(one) &&
      [...known].filter((key) => key.startsWith(`${one.month} `)).length > one.banks.length
    );
  });
  const entries = [...inUse].flatMap(([bank, used]) => {
    const own = partial.findLast(
      (one) =>
        one.month === used.month &&
        one.banks.length < used.banks.length &&
        one.banks.includes(bank),
    );
    return own ? [[bank, own] as const] : [];
  });
  return new Map(entries);
}

function omittedIn(
  returns: readonly Return[],
  inUse: ReadonlyMap<string, Return>,
): Map<string, Return> {
  const entries = [...groupBy([...inUse], ([, used]) => used)].flatMap(([used, own]) => {
    const shared = ({ banks }: Return): number =>
      banks.filter((bank) => used.banks.includes(bank)).length;
    const newer = returns
      .slice(returns.indexOf(used) + 1)
      .findLast((one) => one.month === used.month && shared(one) > used.banks.length / 2);
    return newer ? own.map(([bank]) => [bank, newer] as const) : [];
  });
  return new Map(entries);
}
