import { legible } from './cells/label';
import type { Dataset, DatasetKind, Flag, InputRow, SeriesFault, TypedCell } from './dataset';
import { textOf } from './grid/sheet';
import type { Reading } from './kinds/input-kind';
import { faultFlags, marketClassOf } from './quality/series-faults';
import { unseenFlags } from './quality/unseen-figures';
import { type Kept, withoutSubtotals } from './tables/bank-rows';
import { addressOf, type Place, type SheetReader } from './tables/sheet-reader';

function typedCell(sheet: SheetReader, place: Place): TypedCell {
  const cell = place.row.cells[place.column];
  const typed =
    cell?.type === 'percent' ? `${Number((100 * cell.value).toPrecision(15))}%` : textOf(cell);
  return { cell: sheet.locationOf(place), typed: cell?.type === 'text' ? legible(typed) : typed };
}

/** Gathers one kind's rows from the sheets of a file, and refuses those that contradict each other. */
export class DatasetBuilder {
  readonly faults: SeriesFault[] = [];
  private readonly readings: { sheet: SheetReader; reading: Reading }[] = [];
  private readonly flags = new Map<string, Flag>();

  constructor(private readonly kind: DatasetKind) {}

  add(sheet: SheetReader, reading: Reading): void {
    const { entries, flags = [], faults = [] } = reading;
    this.readings.push({ sheet, reading });
    for (const fault of faults) this.faults.push(fault);
    for (const one of [...flags, ...unseenFlags(sheet, reading)])
      this.flags.set(JSON.stringify(one), one);
    if (entries.length + sheet.problemCount + faults.length === 0) {
      sheet.problem(
        null,
        `The table of ${this.kind.title} has no figures. Fill it in or remove it.`,
      );
    }
  }

  /** Daily quotes are too many to keep their cells. With `wanted`, only those that it picks are kept, with their cells. */
  finish(wanted?: (row: InputRow) => boolean): Dataset[] {
    const { kind } = this;
    const [{ reading }, ...more] = this.readings;
    const daily = kind.merge === 'day';
    // A daily history may have millions of rows, and needs no index when none can repeat.
    const kept =
      daily && reading.distinct && more.length === 0
        ? undefined
        : withoutSubtotals(kind, this.withoutRepeats());
    if (kept && kind.span === 'snapshot') this.refuseStrayMonths(kept);
    const rows = kept?.map(({ entry }) => entry.row) ?? [];
    if (!kept) reading.entries.forEach(({ row }) => rows.push(row));
    const located = daily ? undefined : kept;
    const cells = located?.map(({ sheet, entry }) => typedCell(sheet, entry.place));
    const secondCells = located?.some(({ entry }) => entry.second)
      ? located.map(({ sheet, entry }) => entry.second && typedCell(sheet, entry.second))
      : undefined;
    const flags = [...this.flags.values(), ...faultFlags(this.faults)];
    if (daily && wanted) return [{ kind, flags, ...this.locate(wanted) }];
    return rows.length === 0 ? [] : [{ kind, rows, cells, secondCells, flags }];
  }

  private locate(wanted: (row: InputRow) => boolean): Pick<Dataset, 'rows' | 'cells'> {
    const [rows, cells]: [InputRow[], TypedCell[]] = [[], []];
    for (const { sheet, reading } of this.readings) {
      reading.entries.forEach(({ row, place }) => {
        if (!wanted(row)) return;
        rows.push(row);
        cells.push(typedCell(sheet, place));
      });
    }
    return { rows, cells };
  }

  /**
   * Keeps one of two equal rows with the same key. Two that differ refuse the file, except in a
   * monthly price or yield series, where both are left out as a `SeriesFault`.
   */
  private withoutRepeats(): Kept[] {
    const { kind } = this;
    const kept = new Map<string, Kept>();
    const contradicted = new Set<string>();
    const refused = new Set<unknown>();
    for (const { sheet, reading } of this.readings) {
      reading.entries.forEach((entry) => {
        const key = JSON.stringify(entry.key);
        const first = kept.get(key);
        if (first === undefined) kept.set(key, { sheet, entry });
        if (first === undefined || JSON.stringify(first.entry.row) === JSON.stringify(entry.row))
          return;
        const other =
          first.sheet === sheet
            ? addressOf(first.entry.place)
            : first.sheet.locationOf(first.entry.place);
        const message = `${entry.key.join(', ')} is repeated with a different value from that in ${other}. Keep one of them.`;
        // One message for a repeated row, and one for a repeated sheet.
        const repeated = first.sheet === sheet ? entry.place.row : first.sheet;
        if (marketClassOf(kind) !== undefined) {
          const [series, month] = [kind.seriesOf(entry.row), entry.row.month!];
          this.faults.push({ kind, series, month, finding: sheet.finding(entry.place, message) });
          contradicted.add(key);
        } else if (!refused.has(repeated)) sheet.problem(entry.place, message);
        refused.add(repeated);
      });
    }
    for (const key of contradicted) kept.delete(key);
    return [...kept.values()];
  }

  /** Refuses a bank still dated last month, which would silently drop out of this month. */
  private refuseStrayMonths(all: readonly Kept[]): void {
    const months = new Map<InputRow['month'], Map<string, Kept>>();
    for (const kept of all) {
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
