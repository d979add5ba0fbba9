import { groupBy } from '../engine/numerics/group-by';
import { legible } from './cells/label';

/** A problem or a note about a file, with the sheet and cell where there is one. */
export interface Finding {
  readonly file: string;
  readonly sheet: string | null;
  /** Such as `C57`. */
  readonly cell: string | null;
  readonly message: string;
}

/** Findings listed for one file. The first is usually the cause of the rest. */
const MOST_LISTED = 200;

/** The problems or the notes of one file. */
export class Findings {
  private readonly found: Finding[] = [];
  count = 0;

  constructor(readonly file: string) {}

  add(sheet: string | null, cell: string | null, message: string): void {
    if (++this.count <= MOST_LISTED) this.found.push({ file: this.file, sheet, cell, message });
  }

  list(): Finding[] {
    if (this.count <= MOST_LISTED) return this.found;
    const message = `and ${this.count - MOST_LISTED} more.`;
    return [...this.found, { file: this.file, sheet: null, cell: null, message }];
  }
}

/** Drops repeated findings, and cuts each file's list at `MOST_LISTED`. */
export function distinctFindings(findings: readonly Finding[]): Finding[] {
  const distinct = new Map(findings.map((finding) => [JSON.stringify(finding), finding]));
  return [...groupBy([...distinct.values()], ({ file }) => file)].flatMap(([file, own]) => {
    const listed = new Findings(file);
    for (const { sheet, cell, message } of own) listed.add(sheet, cell, message);
    return listed.list();
  });
}

/** `FXM2023Q2.xlsx, sheet FX, C57: …` */
export function describeFinding({ file, sheet, cell, message }: Finding): string {
  const place = [file, sheet === null ? null : `sheet ${sheet}`, cell].filter(Boolean);
  // Keep the line breaks of suggested `sources` settings. Any others came from the file, and are
  // removed.
  const lines = message.split(/\n(?=sources:\n| {2}- \{)/).map((line) => legible(line, Infinity));
  return `${legible(place.join(', '), Infinity)}: ${lines.join('\n')}`;
}
