import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { inputName } from '../../vocabulary/inputs';
import { type Note, note, raised } from '../../vocabulary/notes';
import type { DatasetKind, Flag, InputRow } from '../dataset';
import { riskClassOf } from '../dataset-kinds';
import { flag } from '../quality/flag';
import { cellOf, moved, sameAmounts } from './amounts';
import { shortHash } from './file-log';
import type { BankMerge, Return } from './merge-by-bank';

/** The system's total and the flags that result from merging one kind's returns. */
interface Reconciliation {
  /** The system's rows, where returns that came after the `sum` row have moved it. */
  readonly total?: readonly InputRow[];
  readonly flags: readonly Flag[];
}

/** Reads a return's rows for the given banks, or for every bank in its file. */
export type ReadReturn = (from: Return, banks?: readonly string[]) => Promise<InputRow[]>;

export async function reconcile(
  kind: DatasetKind,
  merge: BankMerge,
  month: Month,
  read: ReadReturn,
): Promise<Reconciliation> {
  const what = inputName(kind.name);
  const about = (bank: string | null, found: Note): Flag => ({
    risk_class: riskClassOf(kind) ?? null,
    ...flag({ bank, month }, found),
  });
  const flags =
    kind.span === 'snapshot'
      ? carried(merge, month).map(([bank, since]) =>
          about(
            bank,
            bank
              ? note('carried_forward', what, since, bank)
              : note('carried_forward/class', what, since),
          ),
        )
      : [];

  for (const [bank, lost] of merge.overridden) {
    const used = merge.inUse.get(bank);
    if (used && !sameAmounts(kind, await read(lost, [bank]), await read(used, [bank]))) {
      flags.push(about(bank, note('correction_undone', what, bank, fileOf(lost), fileOf(used))));
    }
  }
  const ofThisMonth = ([, one]: [string, Return]): boolean =>
    kind.span === 'snapshot' || one.month === merge.total?.month;
  for (const [bank, lost] of [...merge.dropped].filter(ofThisMonth)) {
    flags.push(about(bank, note('bank_dropped', what, bank, fileOf(lost))));
  }
  for (const [bank, newer] of merge.omitted) {
    const used = merge.inUse.get(bank);
    if (used) flags.push(about(bank, note('bank_kept', what, bank, fileOf(used), fileOf(newer))));
  }

  const { total, added, changed, inside } = await systemTotal(kind, merge, read);
  const notes = raised(
    changed.length > 0 && note('total_moved', what, changed),
    added.length > 0 && note('total_moved/new_banks', what, added),
    inside.length > 0 && note('inside_remainder', what, inside),
  );
  return { total, flags: [...flags, ...notes.map((one) => about(ALL, one))] };
}

const fileOf = ({ delivery }: Return): string =>
  `${delivery.fileName} (${shortHash(delivery.sha256)})`;

/**
 * The banks whose positions are carried forward, and from which month. One entry with a null bank
 * means that all are, from the same month.
 */
function carried({ inUse, total }: BankMerge, month: Month): [string | null, Month][] {
  const all = [...inUse, ...(total ? [[ALL, total] as const] : [])];
  const old = all.flatMap(([bank, one]): [string, Month][] =>
    one.month && one.month < month ? [[bank, one.month]] : [],
  );
  const together = old.length === all.length && new Set(old.map(([, since]) => since)).size === 1;
  return together ? [[null, old[0][1]]] : old;
}

interface SystemTotal {
  readonly total?: InputRow[];
  /** Banks that reported separately, and are added to the `sum` row. */
  readonly added: string[];
  /** Banks included in the `sum` row whose figures have since been corrected. */
  readonly changed: string[];
  /** Banks that the total's file does not list, but that are assumed to be in its `sum` row. */
  readonly inside: string[];
}

/**
 * Adjusts the `sum` row by each bank's change since it was reported. If the banks in its file, with
 * or without the first few that reported separately, add up to the row, any further bank is added
 * to it. If not, every bank is assumed to be in it already.
 */
async function systemTotal(
  kind: DatasetKind,
  { total, atTotal, inUse }: BankMerge,
  read: ReadReturn,
): Promise<SystemTotal> {
  const untouched = [...atTotal].every(([bank, one]) => one === total && inUse.get(bank) === total);
  if (!total || untouched) return { added: [], changed: [], inside: [] };
  const reported = await read(total, [ALL]);
  const cells = new Set(reported.map((row) => cellOf(kind, row)));
  const rowsOf = async (returns: ReadonlyMap<string, Return>): Promise<Map<string, InputRow[]>> => {
    const rows: InputRow[][] = [];
    for (const [one, own] of groupBy([...returns], ([, from]) => from))
      rows.push(
        await read(
          one,
          own.map(([bank]) => bank),
        ),
      );
    return groupBy(
      rows.flat().filter((row) => cells.has(cellOf(kind, row))),
      kind.seriesOf,
    );
  };
  // Read every bank in the total's file: a run of release 0.1.0 may have used only some of them.
  const listed = groupBy(await read(total), kind.seriesOf);
  listed.delete(ALL);
  const late = [...atTotal.keys()].filter((bank) => !listed.has(bank));
  const [then, now] = [new Map([...(await rowsOf(atTotal)), ...listed]), await rowsOf(inUse)];
  const of = (rows: Map<string, InputRow[]>, banks: readonly string[]): InputRow[] =>
    banks.flatMap((bank) => rows.get(bank) ?? []).filter((row) => cells.has(cellOf(kind, row)));

  const addsUpWith = (count: number): boolean => {
    const banks = [...listed.keys(), ...late.slice(0, count)];
    // Rounding may put each figure off by 0.5.
    return sameAmounts(kind, reported, of(then, banks), 0.5 * (banks.length + 1));
  };
  const enough = [...late.keys(), late.length].find(addsUpWith);
  const held = [...listed.keys(), ...late.slice(0, enough)];
  const added = late.filter((bank) => !held.includes(bank) && inUse.has(bank));
  const changed = held.filter((bank) => !sameAmounts(kind, of(then, [bank]), of(now, [bank])));
  const moves = [...changed, ...added];
  return {
    total: moves.length > 0 ? moved(kind, reported, of(now, moves), of(then, changed)) : undefined,
    added,
    changed,
    inside: enough === undefined ? late.filter((bank) => inUse.has(bank)) : [],
  };
}
