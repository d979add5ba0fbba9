import { say, type Text } from '../text';
import { bookCapitalNotes } from './book-capital-notes';
import { capitalNotes } from './capital-notes';
import { checkNotes } from './check-notes';
import { exposureFlags } from './exposure-flags';
import { intakeFlags } from './intake-flags';
import { ledgerNotes } from './ledger-notes';
import { marketFlags } from './market-flags';
import { modelNotes } from './model-notes';
import type { NoteForm, Severity } from './note-form';
import { readingFlags } from './reading-flags';

/**
 * Every note and flag that can be stored. A key is the code that SQL shows. Where one code is worded
 * in several ways, the further forms are `code/form`.
 */
const CATALOGUE = {
  ...modelNotes,
  ...capitalNotes,
  ...ledgerNotes,
  ...bookCapitalNotes,
  ...marketFlags,
  ...readingFlags,
  ...exposureFlags,
  ...intakeFlags,
  ...checkNotes,
};

type NoteName = keyof typeof CATALOGUE;
export type NoteCode = NoteName extends infer Name
  ? Name extends `${infer Code}/${string}`
    ? Code
    : Name
  : never;

/** What a reader should know of a figure or an input, in the columns that store it. */
export interface Note {
  readonly code: NoteCode;
  readonly severity: Severity;
  readonly message: string;
  readonly message_zh: string;
}

const codeOf = (name: string): NoteCode => name.split('/')[0] as NoteCode;

function formsOf(code: NoteCode): NoteForm[] {
  return Object.entries(CATALOGUE).flatMap(([name, form]) => (codeOf(name) === code ? form : []));
}

const NOTE_CODES = [...new Set(Object.keys(CATALOGUE).map(codeOf))];

export function note<Name extends NoteName>(
  name: Name,
  ...facts: Parameters<(typeof CATALOGUE)[Name]['text']>
): Note {
  const { severity, text }: NoteForm = CATALOGUE[name];
  const { en, zh } = text(...(facts as never[]));
  return { code: codeOf(name), severity, message: en, message_zh: zh };
}

/** Those of the notes whose condition held. */
export function raised<N extends Note>(...notes: (N | false)[]): N[] {
  return notes.filter((one) => one !== false);
}

const FOR_BANKS = new Set(
  NOTE_CODES.filter((code) => formsOf(code).every(({ audience }) => audience === 'banks')),
);

/** A code that this release does not know is kept from the banks. */
export function banksMaySee({ code }: Pick<Note, 'code'>): boolean {
  return FOR_BANKS.has(code);
}

export function gistOf(code: NoteCode): Text | undefined {
  return formsOf(code).find(({ gist }) => gist)?.gist;
}

export function messageOf({ message, message_zh }: Note): Text {
  return say(message, message_zh);
}

export function isWarning({ severity }: Pick<Note, 'severity'>): boolean {
  return severity === 'warning';
}
