import { inLanguage, type Language, type Words } from '../../vocabulary/text';
import type { Table } from './table-value';

/** Markup that is safe to put in a page, in both languages at once. */
export class Html {
  constructor(
    readonly en: string,
    readonly zh: string,
    /** The tables in it, from which the workbook is made, so that the two cannot disagree. */
    readonly tables: readonly Table[] = [],
  ) {}
}

/** What may stand in a template. `false`, `null` and `undefined` leave nothing. */
export type Content = Html | Words | number | false | null | undefined | readonly Content[];

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

const MARKUP = /[&<>"']/;

function escaped(words: Words | number, language: Language): string {
  const text = inLanguage(words, language);
  return MARKUP.test(text) ? text.replace(/[&<>"']/g, (character) => ENTITIES[character]) : text;
}

const unindented = new WeakMap<TemplateStringsArray, string[]>();

/** The source's indentation would be a third of a page's bytes. */
function withoutIndentation(literals: TemplateStringsArray): string[] {
  let lines = unindented.get(literals);
  if (!lines) unindented.set(literals, (lines = literals.map((s) => s.replace(/\n\s+/g, '\n'))));
  return lines;
}

interface Draft {
  en: string;
  zh: string;
  readonly tables: Table[];
}

function append(draft: Draft, content: Content): void {
  if (content === false || content === null || content === undefined) return;
  if (content instanceof Html) {
    draft.en += content.en;
    draft.zh += content.zh;
    for (const table of content.tables) draft.tables.push(table);
  } else if (Array.isArray(content)) {
    for (const each of content as readonly Content[]) append(draft, each);
  } else {
    draft.en += escaped(content as Words | number, 'en');
    draft.zh += escaped(content as Words | number, 'zh');
  }
}

/** Template tag that escapes every value except the `Html` that it made itself. */
export function html(literals: TemplateStringsArray, ...values: Content[]): Html {
  const draft: Draft = { en: '', zh: '', tables: [] };
  const lines = withoutIndentation(literals);
  for (let i = 0; i < lines.length; i++) {
    draft.en += lines[i];
    draft.zh += lines[i];
    append(draft, values[i]);
  }
  return new Html(draft.en, draft.zh, draft.tables);
}
