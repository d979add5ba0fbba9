import { LARGE_UNIT, type MoneyUnit } from '../../vocabulary/money';
import {
  DOT,
  joined,
  type Language,
  say,
  SPACE,
  type Text,
  type Words,
} from '../../vocabulary/text';
import { type Content, Html, html, markup, rendered } from './html';
import { SCRIPT, SCRIPT_SOURCE } from './script';
import { STYLE } from './style';

export interface Section {
  /** Its anchor. */
  readonly id: string;
  readonly title: Words;
  readonly body: Content;
}

/** A warning about the whole page, such as that its figures are made up. */
export interface Stamp {
  readonly label: Text;
  readonly explanation: Text;
  /** Drawn in red. */
  readonly grave?: boolean;
  /** Says where to look instead. A workbook leaves it out, as it does the link. */
  readonly pointer?: Text;
  readonly link?: Link;
}

interface Link {
  readonly label: Words;
  readonly href: Words;
}

export interface Page {
  readonly title: Words;
  readonly subtitle?: Words;
  readonly stamps?: readonly Stamp[];
  /** The page's own file name in each language, for the link from one to the other. */
  readonly file?: Text;
  readonly links?: readonly Link[];
  /** Shown above the table of contents. */
  readonly opening?: Content;
  readonly sections: readonly Section[];
  readonly footer?: Words;
  /** The unit of money in its tables and charts. By default the system's. */
  readonly unit?: MoneyUnit;
  /** Adds the script for long tables. A page that leaves the department has none. */
  readonly sortable?: boolean;
}

const SECTIONS_WITHOUT_CONTENTS = 3;

const ON_PAPER = say(
  'Detail that is folded away on screen is printed only when it has been opened.',
  '螢幕上收合的明細，須先展開才會列印。',
);

/** The content security policy: the page fetches nothing, and runs no script but our own. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** Repeats the stamps on every printed sheet. Each character is escaped, so none can end the CSS. */
function sheetHeader(stamps: readonly Stamp[], corner: 'left' | 'right'): Html {
  const { en, zh } = joined(
    stamps.map((stamp) => stamp.label),
    DOT,
  );
  const rule = (text: string): string => {
    const codes = [...text].map((character) => `\\${character.codePointAt(0)?.toString(16)} `);
    return `@page{@top-${corner}{content:"${codes.join('')}"}}`;
  };
  return markup(rule(en), rule(zh));
}

function stamped({ label, explanation, grave, pointer, link }: Stamp): Html {
  const onward = link && html` <a href="${link.href}">${link.label}</a>`;
  return html`<p class="stamp${grave && ' grave'}"><b>${label}</b> ${joined([explanation, pointer], SPACE)}${onward}</p>`;
}

function otherLanguage(file: Text): Html {
  const code = say('zh-Hant-TW', 'en');
  return html`<a href="${say(file.zh, file.en)}" lang="${code}" hreflang="${code}">${say('中文', 'English')}</a>`;
}

/** A whole document in each language, which needs no other file. */
export function page(spec: Page): Text {
  const { title, subtitle, stamps = [], file, links = [], opening, sections, footer } = spec;
  const contents =
    sections.length > SECTIONS_WITHOUT_CONTENTS &&
    html`<nav class="contents" aria-label="${say('Contents', '目錄')}">
      ${sections.map(({ id, title }) => html`<a href="#${id}">${title}</a> `)}
    </nav>`;
  const toTop = html`<a class="to-top" href="#top">${say('↑ Top', '↑ 回頁首')}</a>`;
  const document = html`<!doctype html>
    <html lang="${say('en', 'zh-Hant-TW')}">
    <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="${POLICY}${spec.sortable && `; script-src ${SCRIPT_SOURCE}`}">
      <link rel="icon" href="data:,">
      <title>${joined([...stamps.map((stamp) => stamp.label), title], DOT)}</title>
      <style>${markup(STYLE)}${sheetHeader(stamps, 'right')}</style>
      <style media="print"></style>
    </head>
    <body>
      <header id="top">
        <div><h1>${title}</h1>${subtitle && html`<p>${subtitle}</p>`}</div>
        <p class="links">
          ${links.map(({ label, href }) => html`<a href="${href}">${label}</a> `)}
          ${file && otherLanguage(file)}
        </p>
      </header>
      <main>
        <!--standing--><!--/standing-->${stamps.map(stamped)}
        ${opening}${contents}
        ${sections.map(({ id, title, body }) => html`<section id="${id}"><h2>${title}</h2>${contents && toTop}${body}</section>`)}
      </main>
      <footer>${footer && html`<span>${footer}</span>`}<p class="on-paper">${ON_PAPER}</p></footer>
      ${spec.sortable && html`<script>${markup(SCRIPT)}</script>`}
    </body>
    </html>`;
  return rendered(document, spec.unit ?? LARGE_UNIT);
}

/** Gives a finished page these stamps of its run's standing, in place of any that it had: at the top, in its title and on each printed sheet. */
export function withStanding(
  document: string,
  stamps: readonly Stamp[],
  language: Language,
): string {
  const written = (content: Content): string => rendered(content, LARGE_UNIT)[language];
  const slot = /(<!--standing-->)([^]*?)(?=<!--\/standing-->)/;
  const old = slot.exec(document)?.[2].match(/<p /g)?.length ?? 0;
  const labels = stamps.map(({ label }) => written(label));
  // Each replacement is a function, so that a `$` in a person's reason stays as it is.
  return document
    .replace(/(?<=<title>)[^<]*/, (title) => [...labels, ...title.split(DOT).slice(old)].join(DOT))
    .replace(/(?<=<style media="print">)[^<]*/, () =>
      stamps.length > 0 ? written(sheetHeader(stamps, 'left')) : '',
    )
    .replace(slot, (_, opening: string) => opening + written(stamps.map(stamped)));
}
