import { Refusal } from '../engine/refusal';
import { legible } from './cells/label';
import type { Dataset, DatasetKind, InputFile } from './dataset';
import { DatasetBuilder } from './dataset-builder';
import { describeFinding, type Finding, Findings } from './findings';
import { readSheets } from './grid/read-sheets';
import { filledColumns, type Sheet, textOf } from './grid/sheet';
import { inputKinds } from './kinds';
import { SheetReader } from './tables/sheet-reader';

/** All that was found in a file. With a problem it has no datasets: a file loads whole or not at all. */
export interface Inspection extends InputFile {
  /** What each sheet was taken for. */
  readonly tables: readonly { readonly sheet: string | null; readonly kind: DatasetKind }[];
  readonly problems: readonly Finding[];
  /** Sheets and columns that were passed over. */
  readonly notes: readonly Finding[];
}

/** Reads one file, or throws a `Refusal` that lists its problems. */
export function readInputFile(name: string, bytes: Uint8Array): InputFile {
  return accepted([inspectFile(name, bytes)])[0];
}

/** The files, unless any has a problem. */
export function accepted(inspections: readonly Inspection[]): InputFile[] {
  const problems = inspections.flatMap((inspection) => inspection.problems);
  if (problems.length > 0) throw new Refusal(problems.map(describeFinding).join('\n'));
  return inspections.map(({ name, bytes, madeUp, datasets, faults }) => ({
    name,
    bytes,
    madeUp,
    datasets,
    faults,
  }));
}

/** A file that could not be opened. */
export function unopened(name: string, message: string): Inspection {
  const problems = [{ file: name, sheet: null, cell: null, message }];
  return {
    name,
    bytes: new Uint8Array(),
    madeUp: false,
    datasets: [],
    tables: [],
    problems,
    notes: [],
  };
}

export function inspectFile(name: string, bytes: Uint8Array): Inspection {
  let sheets: Sheet[];
  try {
    sheets = readSheets(bytes).filter(({ rows }) => rows.length > 0);
  } catch (error) {
    if (error instanceof Refusal) return unopened(name, error.message);
    throw error;
  }
  if (sheets.length === 0) return unopened(name, 'it is empty.');

  const [problems, notes] = [new Findings(name), new Findings(name)];
  const builders = new Map<DatasetKind, DatasetBuilder>();
  const tables: Inspection['tables'][number][] = [];
  const unread = sheets.filter((sheet) => {
    const reader = new SheetReader(sheet, problems, notes);
    return !inputKinds.some((kind) => {
      const entries = kind.read(reader);
      if (entries === undefined) return false;
      const builder = builders.get(kind.dataset) ?? new DatasetBuilder(kind.dataset);
      builders.set(kind.dataset, builder);
      builder.add(reader, entries);
      tables.push({ sheet: sheet.name, kind: kind.dataset });
      return true;
    });
  });
  const unreadTables = unread.filter(({ rows }) =>
    rows.some((row) => filledColumns(row).length > 1),
  );
  if (tables.length > 0) {
    for (const sheet of unreadTables) {
      notes.add(sheet.name, null, `This sheet was not read. Its header reads: ${headerOf(sheet)}`);
    }
  } else {
    for (const sheet of unreadTables.length > 0 ? unreadTables : unread) {
      problems.add(
        sheet.name,
        null,
        `This is not an input of Tailwatch. Its header reads: ${headerOf(sheet)}. \`tailwatch template\` writes the layouts that are.`,
      );
    }
  }
  const datasets: Dataset[] = [...builders.values()].flatMap((builder) => builder.finish());
  const faults = [...builders.values()].flatMap((builder) => builder.faults);
  // Where the file is refused anyway, or nothing of a table is left, every fault is told at once.
  if (problems.count > 0 || datasets.length < builders.size) {
    for (const { sheet, cell, message } of new Set(faults.map(({ finding }) => finding)))
      problems.add(sheet, cell, message);
  }
  return {
    name,
    bytes,
    madeUp: sheets.some(saysMadeUp),
    datasets: problems.count === 0 ? datasets : [],
    faults: problems.count === 0 ? faults : [],
    tables,
    problems: problems.list(),
    notes: notes.list(),
  };
}

/** The first full row of a sheet, after its title if it has one. */
function headerOf({ rows }: Sheet): string {
  const top = rows.slice(0, 10);
  const widest = Math.max(...top.map((row) => filledColumns(row).length));
  const header = top.find((row) => filledColumns(row).length > widest / 2);
  return [...new Set([top[0], header ?? top[0]])]
    .map((row) => `"${legible(row.cells.map(textOf).filter(Boolean).join(', '), 160)}"`)
    .join(' / ');
}

function saysMadeUp({ rows }: Sheet): boolean {
  const label = /\bmade-up\b|\b(is|are) made up\b(?! of)|虛構/i;
  return rows.some((row) =>
    row.cells.some((cell) => cell?.type === 'text' && label.test(cell.text)),
  );
}
