import type { Words } from '../../vocabulary/text';
import { type Content, Html, html } from './html';

export function isEmpty(content: Content): boolean {
  if (Array.isArray(content)) return content.every(isEmpty);
  if (content instanceof Html) return content.pieces.length === 0;
  return !content && content !== 0;
}

/** A titled part of a section. It is left out when it would be empty. */
export function part(title: Words, ...content: Content[]): Content {
  return !isEmpty(content) && html`<h3>${title}</h3>${content}`;
}

/** Detail that is folded away until the reader opens it. It is left out when it would be empty. */
export function fold(summary: Content, ...content: Content[]): Content {
  return !isEmpty(content) && html`<details><summary>${summary}</summary>${content}</details>`;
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
