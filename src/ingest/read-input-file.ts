import { storable } from '../db/storable';
import { Refusal } from '../engine/refusal';
import type { Source } from '../settings/sections/sources';
import { legible } from './cells/label';
import type { Dataset, DatasetKind, InputFile, InputRow } from './dataset';
import { DatasetBuilder } from './dataset-builder';
import { describeFinding, distinctFindings, type Finding, Findings } from './findings';
import { readSheets } from './grid/read-sheets';
import { filledColumns, type Sheet, textOf } from './grid/sheet';
import { readingsOf } from './history/readings';
import { inputKinds } from './kinds';
import type { Reading } from './kinds/input-kind';
import { upright } from './kinds/publishers';
import { SourceRules } from './source-rules';
import { ruleAsYaml, type Trial, withRulesSpelledOut, withTriedRules } from './suggested-rules';
import { restoreZeros } from './tables/bank-rows';
import { SheetReader } from './tables/sheet-reader';
import { accountFor } from './unread/account-for';
import { saysMadeUp } from './unread/topics';

/** All that was found in a file. With a problem it has no datasets: a file loads whole or not at all. */
export interface Inspection extends InputFile {
  /** The kind of table recognised on each sheet. */
  readonly tables: readonly { readonly sheet: string | null; readonly kind: DatasetKind }[];
  readonly problems: readonly Finding[];
  /** Sheets and columns that were passed over. */
  readonly notes: readonly Finding[];
}

/** Reads one file, or throws a `Refusal` that lists its problems. */
export function readInputFile(
  name: string,
  bytes: Uint8Array,
  sources?: readonly Source[],
): InputFile {
  return accepted([inspectFile(name, bytes, sources)])[0];
}

/** Returns the files, or throws a `Refusal` that lists the problems of all of them. */
export function accepted(inspections: readonly Inspection[]): InputFile[] {
  const problems = inspections.flatMap((inspection) => inspection.problems);
  if (problems.length > 0) throw new Refusal(problems.map(describeFinding).join('\n'));
  return inspections.map(({ name, bytes, madeUp, datasets, faults, sources, layout }) => ({
    name,
    bytes,
    madeUp,
    datasets,
    faults,
    sources,
    layout,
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

/** `wanted` is as in `DatasetBuilder.finish`. */
export function inspectFile(
  name: string,
  bytes: Uint8Array,
  sources?: readonly Source[],
  wanted?: (row: InputRow) => boolean,
): Inspection {
  try {
    const sheets = readSheets(bytes).map(upright);
    const readWith = (more: readonly Source[]): Inspection & Trial => {
      const rules = new SourceRules(storable(name), [...more, ...(sources ?? [])]);
      return { ...inspectSheets(bytes, sheets, rules, wanted), suggested: rules.suggested };
    };
    const { suggested, ...file } = readWith([]);
    const problems = withTriedRules({ ...file, suggested }, readWith);
    return { ...file, problems, notes: withRulesSpelledOut(file.notes, suggested) };
  } catch (error) {
    if (error instanceof Refusal) return unopened(name, error.message);
    throw error;
  }
}

/** Reads a sheet with the first layout that recognises it. */
function readSheet(sheet: SheetReader): Reading[] | undefined {
  for (const kind of inputKinds) {
    if ('readHistory' in kind) {
      const history = kind.readHistory(sheet);
      if (history) return readingsOf(sheet, history);
    } else {
      const entries = kind.read(sheet);
      if (entries) return [{ dataset: kind.dataset, entries }];
    }
    if (sheet.whyUnread) break;
  }
  return undefined;
}

function inspectSheets(
  bytes: Uint8Array,
  everySheet: readonly Sheet[],
  rules: SourceRules,
  wanted?: (row: InputRow) => boolean,
): Inspection {
  const name = rules.fileName;
  const all = everySheet.filter(({ rows }) => rows.length > 0);
  const sheets = all.filter(({ hidden }) => !hidden);
  if (sheets.length === 0) {
    return unopened(
      name,
      all.length > 0 ? 'all that it holds is on hidden sheets.' : 'it is empty.',
    );
  }

  const [problems, notes] = [new Findings(name), new Findings(name)];
  const builders = new Map<DatasetKind, DatasetBuilder>();
  const tables: Inspection['tables'][number][] = [];
  rules.trustsName = sheets.length === 1;
  const read = everySheet.map((sheet) => {
    const reader = new SheetReader(sheet, problems, notes, rules);
    return { reader, readings: sheets.includes(sheet) ? readSheet(reader) : undefined };
  });
  restoreZeros(read.flatMap(({ readings = [] }) => readings));
  for (const { reader, readings = [] } of read) {
    for (const reading of readings) {
      const builder = builders.get(reading.dataset) ?? new DatasetBuilder(reading.dataset);
      builders.set(reading.dataset, builder);
      builder.add(reader, reading);
      tables.push({ sheet: reader.sheet.name, kind: reading.dataset });
    }
  }
  if (rules.fromName) {
    notes.add(
      null,
      null,
      `The table does not say what it holds, so the file's name is taken to say: ${ruleAsYaml(rules.fromName)}. If that is wrong, give the right rule under \`sources\`.`,
    );
  }
  const unread = read.flatMap(({ reader, readings }) =>
    !readings && sheets.includes(reader.sheet) ? reader : [],
  );
  for (const sheet of all.filter(({ hidden }) => hidden)) {
    notes.add(
      sheet.name,
      null,
      'This sheet is hidden, and was not read. Unhide it to have it counted.',
    );
  }
  const unreadTables = unread.filter(({ rows }) =>
    rows.some((row) => filledColumns(row).length > 1),
  );
  if (tables.length > 0) {
    for (const reader of unreadTables) {
      const why = reader.whyUnread ?? `Its header reads: ${headerOf(reader.sheet)}`;
      reader.note(null, `This sheet was not read. ${why}`);
    }
  } else {
    for (const reader of unreadTables.length > 0 ? unreadTables : unread) {
      reader.problem(
        null,
        reader.whyUnread ??
          `This is not an input of Tailwatch. Its header reads: ${headerOf(reader.sheet)}. \`tailwatch template\` writes the layouts that are.`,
      );
    }
  }
  const datasets: Dataset[] = [...builders.values()].flatMap((builder) => builder.finish(wanted));
  const faults = [...builders.values()].flatMap((builder) => builder.faults);
  // What a refused table leaves unread is no news.
  const layout = problems.count === 0 ? accountFor(name, read) : undefined;
  // Faults in a series are normally judged later, by `faultsThatMatter`. If the file is refused
  // anyway, or a table has no good value left, list them now as problems.
  if (problems.count > 0 || datasets.length < builders.size) {
    for (const { sheet, cell, message } of distinctFindings(faults.map(({ finding }) => finding)))
      problems.add(sheet, cell, message);
  }
  return {
    name,
    bytes,
    madeUp: all.some(isMadeUp),
    sources: rules.used,
    layout,
    datasets: problems.count === 0 ? datasets : [],
    faults: problems.count === 0 ? faults : [],
    tables,
    problems: problems.list(),
    notes: notes.list(),
  };
}

/** Quotes a sheet's first row and its likely header, for a message that says it was not read. */
function headerOf({ rows }: Sheet): string {
  const top = rows.slice(0, 10);
  const widest = Math.max(...top.map((row) => filledColumns(row).length));
  const header = top.find((row) => filledColumns(row).length > widest / 2);
  return [...new Set([top[0], header ?? top[0]])]
    .map((row) => `"${legible(row.cells.map(textOf).filter(Boolean).join(', '), 160)}"`)
    .join(' / ');
}

function isMadeUp({ rows }: Sheet): boolean {
  return rows.some((row) =>
    row.cells.some((cell) => cell?.type === 'text' && saysMadeUp(cell.text)),
  );
}
