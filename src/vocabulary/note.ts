import { say, type Text } from './text';

/** A warning asks for a look. A note only explains. */
type Severity = 'warning' | 'note';

/** How one kind of note is worded, and who may read it. */
export interface NoteForm {
  readonly severity: Severity;
  /**
   * With `banks` the note is also shown on the page of the bank that it concerns, or on every bank's
   * page if it concerns a market. Its text must then name no other bank and give no figure of the
   * system.
   */
  readonly audience: 'supervisors' | 'banks';
  /** A clause that sums the note up on the report's first screen. */
  readonly gist?: Text;
  readonly text: (...facts: never[]) => Text;
}

/** A key is the code that SQL shows. A code that is worded in several ways has the keys `code/form`. */
export type NoteForms = Record<string, NoteForm>;

/** The codes that these forms are stored under. */
export type CodeOf<Forms> = keyof Forms extends infer Name
  ? Name extends `${infer Code}/${string}`
    ? Code
    : Name
  : never;

/** What a reader should know of a figure or an input, in the columns that store it. */
export interface Note {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly message_zh: string;
}

const codeOf = (name: string): string => name.split('/')[0];

/** Gives the function `note(name, ...facts)` for these forms. The compiler checks the name and the facts. */
export function notesFrom<Forms extends NoteForms>(
  forms: Forms,
): <Name extends keyof Forms & string>(
  name: Name,
  ...facts: Parameters<Forms[Name]['text']>
) => Note {
  return (name, ...facts) => {
    const { severity, text } = forms[name];
    const { en, zh } = text(...(facts as never[]));
    return { code: codeOf(name), severity, message: en, message_zh: zh };
  };
}

export function formsOf(forms: NoteForms, code: string): NoteForm[] {
  return Object.entries(forms).flatMap(([name, form]) => (codeOf(name) === code ? form : []));
}

/**
 * The codes whose every wording is meant for banks. Any other code, such as a later release's, is
 * kept off their pages.
 */
export function codesForBanks(forms: NoteForms): Set<string> {
  return new Set(
    Object.keys(forms)
      .map(codeOf)
      .filter((code) => formsOf(forms, code).every(({ audience }) => audience === 'banks')),
  );
}

/** Drops each `false`, so that a caller can list `condition && note(…)`. */
export function raised<N extends Note>(...notes: (N | false)[]): N[] {
  return notes.filter((one) => one !== false);
}

export function messageOf({ message, message_zh }: Note): Text {
  return say(message, message_zh);
}

export function isWarning({ severity }: Pick<Note, 'severity'>): boolean {
  return severity === 'warning';
}
