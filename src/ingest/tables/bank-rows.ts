import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { isBankCode } from '../cells/bank';
import { legible } from '../cells/label';
import type { DatasetKind, ExposureRow, LadderRow } from '../dataset';
import { textOf } from '../grid/sheet';
import type { Entry, Reading } from '../kinds/input-kind';
import { marketClassOf } from '../quality/series-faults';
import type { SheetReader } from './sheet-reader';

/** A row of a file, and the sheet that it came from. */
export interface Kept {
  readonly sheet: SheetReader;
  readonly entry: Entry;
}

/** The name of a class of banks. `Group` is not among the words: banks have it in their own names. */
const CLASS_OF_BANKS =
  /\b(banks|sector|others|all)\b|^(state|public|private|foreign|domestic)(-owned)?$|^(泛?公[股營]|民[營股]|外[商國資]|陸[資銀]|本國|其他|其餘|金控|非金控|[大中小]型)(銀行|行庫)?(在[台臺]分行)?$|[類組]$/i;
const STATISTIC =
  /^((simple|weighted|industry|peer|bank) )?(averages?|avg\.?|mean|median)\b|平均|中位數/i;

const bankOf = ({ entry }: Kept): string => (entry.row as { bank?: string }).bank ?? '';
const isCode = (bank: string): boolean => isBankCode(bank) || /^\d+$/.test(bank);

/**
 * Leaves out the "banks" that are an average or a subtotal of others, with a note. A subtotal is
 * known by its figures: in every column they add up the banks next to it, or those whose codes begin
 * alike. Where its name or its figures leave a doubt, the row stays and holds the run.
 */
export function withoutSubtotals(kind: DatasetKind, all: readonly Kept[]): readonly Kept[] {
  if (!kind.amounts || all.every((kept) => isCode(bankOf(kept)) || bankOf(kept) === ALL))
    return all;
  const left = new Set<Kept>();
  for (const ofMonth of groupBy(all, ({ entry }) => entry.row.month).values()) {
    const banks = [...groupBy(ofMonth, bankOf)]
      .filter(([bank]) => bank !== ALL)
      .map(([bank, own]) => ({ bank, own, ...figuresOf(kind, own) }));
    const coded = banks.filter(({ bank }) => isCode(bank));
    const alike = [...groupBy(coded, ({ bank }) => bank.replace(/\d+$/, '')).values()];
    const upwards = banks.toReversed();
    banks.forEach((candidate, i) => {
      const { bank, own, figures } = candidate;
      if (isCode(bank)) return;
      const members =
        addingUp(candidate, banks, i + 1) ??
        addingUp(candidate, upwards, banks.length - i) ??
        alike.map((run) => addingUp(candidate, run, 0)).find(Boolean);
      const isClass = CLASS_OF_BANKS.test(bank);
      const areCodes = members?.every((one) => isCode(one.bank));
      // One figure may be the sum of two others by chance. A total of all banks is flagged as such.
      const isSubtotal =
        members && members.length < banks.length - 1 && (isClass || (areCodes && figures.size > 1));
      const isMean =
        coded.length > 2 &&
        Math.abs(candidate.sum - sumOf(coded, ({ sum }) => sum) / coded.length) <= figures.size / 2;
      const isDoubtful = members
        ? isClass || areCodes || figures.size > 1
        : isMean || (isClass && !/other|其[他餘]/i.test(bank));
      if (!STATISTIC.test(bank) && !isSubtotal && !isDoubtful) return;
      const [{ sheet, entry }] = own;
      const column = entry.place.row.cells.findIndex((cell) => textOf(cell) === bank);
      const place = column < 0 ? undefined : { row: entry.place.row, column };
      if (STATISTIC.test(bank) || isSubtotal) {
        for (const kept of own) left.add(kept);
        const what = isSubtotal
          ? `adds up ${legible(members.map((one) => one.bank).join(', '), 100)}`
          : 'is a statistic of the banks';
        sheet.note(place ?? null, `"${legible(bank)}" ${what}, and is not counted as a bank.`);
      } else sheet.doubts.push({ place: place ?? entry.place, topic: 'bank', text: bank });
    });
  }
  return all.filter((kept) => !left.has(kept));
}

/** A bank's amounts that are not zero, by what they are of, and their sum. */
interface Figures {
  readonly figures: ReadonlyMap<string, number>;
  readonly sum: number;
}

function figuresOf({ amounts = [] }: DatasetKind, own: readonly Kept[]): Figures {
  const figures = new Map<string, number>();
  // A reported net need not add up.
  const added = amounts.filter((one) => one !== 'reported_net');
  for (const kept of own) {
    const { factor, currency, band } = kept.entry.row as Partial<ExposureRow & LadderRow>;
    for (const name of added) {
      const amount = (kept.entry.row as Record<string, number | null>)[name];
      if (amount) figures.set(factor ?? `${currency} ${band} ${name}`, amount);
    }
  }
  return { figures, sum: sumOf([...figures.values()], (amount) => amount) };
}

/** The two or more banks of `run`, from `first` on, that add up to `total` but for rounding. */
function addingUp<Bank extends Figures>(
  total: Figures,
  run: readonly Bank[],
  first: number,
): Bank[] | undefined {
  let sum = 0;
  for (let last = first; last < run.length && total.figures.size > 0; last++) {
    sum += run[last].sum;
    const rounding = (last - first + 2) / 2;
    if (last === first || Math.abs(sum - total.sum) > rounding * total.figures.size) continue;
    const members = run.slice(first, last + 1);
    const addsUp = ([key, amount]: [string, number]): boolean =>
      Math.abs(sumOf(members, ({ figures }) => figures.get(key) ?? 0) - amount) <=
      Math.min(rounding, 0.001 * Math.abs(amount));
    if ([...total.figures].every(addsUp)) return members;
  }
  return undefined;
}

/** The codes in digits that are written in two ways, as `4` and `004`: each shorter form with the longest. */
export function codesWithoutZeros(banks: Iterable<string>): Map<string, string> {
  const digits = [...new Set(banks)].filter((bank) => /^\d+$/.test(bank));
  const longest = new Map(
    digits.toSorted((a, b) => a.length - b.length).map((code) => [Number(code), code]),
  );
  return new Map(
    digits.flatMap((code) =>
      longest.get(Number(code)) === code ? [] : [[code, longest.get(Number(code))!]],
    ),
  );
}

/** Gives back the zeros that a spreadsheet took from a bank's code, where the same file has the code whole. */
export function restoreZeros(readings: readonly Reading[]): void {
  const entries: Entry[] = [];
  for (const { dataset, entries: own } of readings)
    if (!marketClassOf(dataset) && dataset.merge !== 'day')
      own.forEach((entry) => entries.push(entry));
  const rows = entries.map(({ row }) => row as { bank?: string });
  const whole = codesWithoutZeros(rows.flatMap(({ bank }) => bank ?? []));
  rows.forEach((row, i) => {
    const [short, code] = [row.bank, whole.get(row.bank ?? '')];
    if (code === undefined) return;
    row.bank = code;
    Object.assign(entries[i], {
      key: entries[i].key.map((part) => (part === short ? code : part)),
    });
  });
}
