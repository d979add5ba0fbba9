import { inLanguage, type Language, type Words } from '../wording/text';
import type { Table } from './table';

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

function escaped(words: Words | number, language: Language): string {
  return inLanguage(words, language).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

const unindented = new WeakMap<TemplateStringsArray, string[]>();

/** The source's indentation would be a third of a page's bytes. */
function withoutIndentation(literals: TemplateStringsArray): string[] {
  let lines = unindented.get(literals);
  if (!lines) unindented.set(literals, (lines = literals.map((s) => s.replace(/\n\s+/g, '\n'))));
  return lines;
}

/** Template tag that escapes every value except the `Html` that it made itself. */
export function html(literals: TemplateStringsArray, ...values: Content[]): Html {
  const page = { en: '', zh: '' };
  const tables: Table[] = [];
  const add = (content: Content): void => {
    if (content === false || content === null || content === undefined) return;
    if (content instanceof Html) {
      page.en += content.en;
      page.zh += content.zh;
      for (const table of content.tables) tables.push(table);
    } else if (Array.isArray(content)) {
      content.forEach(add);
    } else {
      page.en += escaped(content as Words | number, 'en');
      page.zh += escaped(content as Words | number, 'zh');
    }
  };
  withoutIndentation(literals).forEach((literal, i) => {
    page.en += literal;
    page.zh += literal;
    add(values[i]);
  });
  return new Html(page.en, page.zh, tables);
}
