import type { Dataset, DatasetKind, InputRow, SeriesFault } from './dataset';
import type { Entry } from './kinds/input-kind';
import { faultFlags, marketClassOf } from './quality/series-faults';
import { addressOf, type SheetReader } from './tables/sheet-reader';

interface Kept {
  readonly sheet: SheetReader;
  readonly entry: Entry;
}

/** Gathers one kind's rows from the sheets of a file, and refuses those that contradict each other. */
export class DatasetBuilder {
  private readonly kept = new Map<string, Kept>();
  private readonly contradicted = new Set<string>();
  readonly faults: SeriesFault[] = [];

  constructor(private readonly kind: DatasetKind) {}

  add(sheet: SheetReader, entries: readonly Entry[]): void {
    const { kind } = this;
    for (const fault of sheet.faults) this.faults.push({ kind, ...fault });
    if (entries.length === 0 && sheet.problemCount + sheet.faults.length === 0) {
      sheet.problem(
        null,
        `The table of ${this.kind.title} has no figures. Fill it in or remove it.`,
      );
    }
    const refused = new Set<unknown>();
    for (const entry of entries) {
      const key = JSON.stringify(entry.key);
      const first = this.kept.get(key);
      if (first === undefined) this.kept.set(key, { sheet, entry });
      else if (JSON.stringify(first.entry.row) !== JSON.stringify(entry.row)) {
        const other = first.sheet === sheet ? '' : `sheet ${first.sheet.sheet.name}, `;
        const message =
          `${entry.key.join(', ')} is repeated with a different value from that in ` +
          `${other}${addressOf(first.entry.place)}. Keep one of them.`;
        // One message for a repeated row, and one for a repeated sheet.
        const repeated = first.sheet === sheet ? entry.place.row : first.sheet;
        if (marketClassOf(kind) !== undefined) {
          const [series, month] = [kind.seriesOf(entry.row), entry.row.month!];
          this.faults.push({ kind, series, month, finding: sheet.finding(entry.place, message) });
          this.contradicted.add(key);
        } else if (!refused.has(repeated)) sheet.problem(entry.place, message);
        refused.add(repeated);
      }
    }
  }

  finish(): Dataset[] {
    if (this.kind.span === 'snapshot') this.refuseStrayMonths();
    for (const key of this.contradicted) this.kept.delete(key);
    const rows = [...this.kept.values()].map(({ entry }) => entry.row);
    return rows.length === 0 ? [] : [{ kind: this.kind, rows, flags: faultFlags(this.faults) }];
  }

  /** A bank left at last month's date would drop out of this month without a word. */
  private refuseStrayMonths(): void {
    const months = new Map<InputRow['month'], Map<string, Kept>>();
    for (const kept of this.kept.values()) {
      const { row } = kept.entry;
      const series = months.get(row.month) ?? new Map<string, Kept>();
      months.set(row.month, series);
      if (!series.has(this.kind.seriesOf(row))) series.set(this.kind.seriesOf(row), kept);
    }
    const [[usual, most] = [], ...others] = [...months].sort(([, a], [, b]) => b.size - a.size);
    for (const [month, series] of others) {
      if ([...series.keys()].some((name) => most?.has(name))) continue;
      for (const [name, { sheet, entry }] of series) {
        sheet.problem(
          entry.place,
          `${name} is dated ${month}, but the rest of the file ${usual}. Correct the month.`,
        );
      }
    }
  }
}
