import { rendered } from '../../src/publish/page/html';
import { LARGE_UNIT } from '../../src/vocabulary/money';

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

export const textOf = (markup) =>
  markup
    .replace(/<(style|script)>[^]*?<\/\1>|<[^>]*>/g, '')
    .replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => ENTITIES[name]);

const within = (markup, tag) =>
  [...markup.matchAll(new RegExp(`<(${tag})\\b[^>]*>([^]*?)</\\1>`, 'g'))].map((match) => match[2]);

/** Each table of a page: its title, and its rows of text from the headings down. */
export const tablesOf = (page) =>
  within(page, 'figure')
    .filter((figure) => figure.includes('<table'))
    .map((figure) => ({
      title: textOf(within(figure, 'b')[0]),
      rows: within(figure, 'tr').map((row) => within(row, 'th|td').map(textOf)),
    }));

export const tableIn = (page, title) => tablesOf(page).find((table) => table.title === title)?.rows;

/** NT$ thousands as one of the paper's tables shows them. */
export function inPaperTable(thousands, language = 'en', size = 'large') {
  const [scale, digits] = {
    large: { en: [1e-3, 1], zh: [1e-5, 3] },
    small: { en: [1e-3, 2], zh: [0.1, 1] },
  }[size][language];
  return (thousands * scale)
    .toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits })
    .replace(/^-(?=0\.0+$)/, '')
    .replace('-', '−');
}

export const numberOf = (text) => Number(text.replace('−', '-').replace(/[,*†▲▼]/g, ''));

/** Part of a page, as finished markup in each language. */
export const shown = (content, unit = LARGE_UNIT) => rendered(content, unit);
