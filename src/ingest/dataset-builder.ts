import type { Dataset, DatasetKind, InputRow } from './dataset';
import type { Entry } from './kinds/input-kind';
import { addressOf, type SheetReader } from './tables/sheet-reader';

interface Kept {
  readonly sheet: SheetReader;
  readonly entry: Entry;
}

/** Gathers one kind's rows from the sheets of a file, and refuses those that contradict each other. */
export class DatasetBuilder {
  private readonly kept = new Map<string, Kept>();

  constructor(private readonly kind: DatasetKind) {}

  add(sheet: SheetReader, entries: readonly Entry[]): void {
    if (entries.length === 0 && sheet.problemCount === 0) {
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
        // One message for a repeated row, and one for a repeated sheet.
        const repeated = first.sheet === sheet ? entry.place.row : first.sheet;
        if (refused.has(repeated)) continue;
        refused.add(repeated);
        const other = first.sheet === sheet ? '' : `sheet ${first.sheet.sheet.name}, `;
        sheet.problem(
          entry.place,
          `${entry.key.join(', ')} is repeated with a different value from that in ` +
            `${other}${addressOf(first.entry.place)}. Keep one of them.`,
        );
      }
    }
  }

  finish(): Dataset[] {
    if (this.kind.span === 'snapshot') this.refuseStrayMonths();
    const rows = [...this.kept.values()].map(({ entry }) => entry.row);
    return rows.length === 0 ? [] : [{ kind: this.kind, rows }];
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
