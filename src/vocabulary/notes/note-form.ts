import type { Text } from '../text';

/** A warning asks for a look. */
export type Severity = 'warning' | 'note';

/** An entry of the catalogue. */
export interface NoteForm {
  readonly severity: Severity;
  /**
   * With `banks` it also stands on the page of the bank that it concerns, or on every bank's if it
   * concerns a market. It must then name no other bank and give no figure of the system.
   */
  readonly audience: 'supervisors' | 'banks';
  /** A clause for the first screen. */
  readonly gist?: Text;
  readonly text: (...facts: never[]) => Text;
}

export type NoteForms = Record<string, NoteForm>;
