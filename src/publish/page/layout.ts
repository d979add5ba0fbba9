import { say, type Words } from '../wording/text';
import { type Content, html, type Html } from './html';

export function isEmpty(content: Content): boolean {
  return html`${content}`.en.trim() === '';
}

/** A titled part of a section. It is left out when it would be empty. */
export function part(title: Words, ...content: Content[]): Content {
  return !isEmpty(content) && html`<h3>${title}</h3>${content}`;
}

/** Detail that is folded away until the reader opens it. It is left out when it would be empty. */
export function fold(summary: Content, ...content: Content[]): Content {
  const onPaper = say('open on screen to print it', '於螢幕上展開後方可列印');
  return (
    !isEmpty(content) &&
    html`<details><summary data-print="${onPaper}">${summary}</summary>${content}</details>`
  );
}

/** Figures side by side where there is room. */
export function sideBySide(...figures: Content[]): Content {
  return !isEmpty(figures) && html`<div class="side-by-side">${figures}</div>`;
}

export function paragraph(...content: Content[]): Content {
  return !isEmpty(content) && html`<p>${content}</p>`;
}

/** Something the reader must not miss. */
export function caution(...content: Content[]): Html {
  return html`<p class="caution">${content}</p>`;
}

export function bullets(items: readonly Content[]): Content {
  const present = items.filter((item) => !isEmpty(item));
  return present.length > 0 && html`<ul>${present.map((item) => html`<li>${item}</li>`)}</ul>`;
}
