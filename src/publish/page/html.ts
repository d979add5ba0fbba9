import type { MoneyUnit } from '../../vocabulary/money';
import { inLanguage, type Language, type Text, type Words } from '../../vocabulary/text';
import type { Table } from './table-value';

/** Finished markup in both languages, or a function that makes it once the page's unit of money is known. */
type Piece = Text | ((unit: MoneyUnit) => Content);

/** Markup that is safe to put in a page, in both languages at once. */
export class Html {
  constructor(
    readonly pieces: readonly Piece[],
    /** The tables in it, from which the workbook is made, so that the two cannot disagree. */
    readonly tables: readonly Table[] = [],
  ) {}
}

/** Markup that we wrote ourselves, and that is not to be escaped. */
export function markup(en: string, zh = en): Html {
  return new Html([{ en, zh }]);
}

/** Markup that shows amounts. `make` is called when the page is rendered, with that page's unit. */
export function withUnit(make: (unit: MoneyUnit) => Content, tables?: readonly Table[]): Html {
  return new Html([make], tables);
}

/** What may be interpolated in a template. `false`, `null` and `undefined` leave nothing. */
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

/** Gathers content, and joins neighbouring pieces of finished markup. */
class Draft {
  private readonly pieces: Piece[] = [];
  private readonly tables: Table[] = [];
  private en = '';
  private zh = '';

  write(en: string, zh: string): void {
    this.en += en;
    this.zh += zh;
  }

  add(content: Content): void {
    if (content === false || content === null || content === undefined) return;
    if (content instanceof Html) {
      for (const piece of content.pieces) {
        if (typeof piece === 'function') this.close().push(piece);
        else this.write(piece.en, piece.zh);
      }
      for (const table of content.tables) this.tables.push(table);
    } else if (Array.isArray(content)) {
      for (const each of content as readonly Content[]) this.add(each);
    } else {
      this.write(
        escaped(content as Words | number, 'en'),
        escaped(content as Words | number, 'zh'),
      );
    }
  }

  finish(): Html {
    return new Html(this.close(), this.tables);
  }

  private close(): Piece[] {
    if (this.en || this.zh) this.pieces.push({ en: this.en, zh: this.zh });
    this.en = this.zh = '';
    return this.pieces;
  }
}

/** Template tag that escapes every value except the `Html` that it made itself. */
export function html(literals: TemplateStringsArray, ...values: Content[]): Html {
  const draft = new Draft();
  const lines = withoutIndentation(literals);
  for (let i = 0; i < lines.length; i++) {
    draft.write(lines[i], lines[i]);
    draft.add(values[i]);
  }
  return draft.finish();
}

/** The finished markup in each language, with amounts in this unit. */
export function rendered(content: Content, unit: MoneyUnit): Text {
  let [en, zh] = ['', ''];
  for (const piece of (content instanceof Html ? content : html`${content}`).pieces) {
    const text = typeof piece === 'function' ? rendered(piece(unit), unit) : piece;
    en += text.en;
    zh += text.zh;
  }
  return { en, zh };
}
