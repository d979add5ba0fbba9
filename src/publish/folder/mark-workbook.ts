import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { DOT, joined, type Language, SPACE } from '../../vocabulary/text';
import type { Stamp } from '../page/page';

const LONGEST_CELL = 32_767;

/** XML cannot hold most control characters at all. */
function asXml(text: string): string {
  return text
    .replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[&<>]/g, (one) => `&#${one.charCodeAt(0)};`);
}

/**
 * Writes the stamps of a run's standing into the last frozen row and the printed header of each sheet. It edits
 * the XML, because loading and saving the workbook would take as long as making it.
 */
export function workbookWithStanding(
  bytes: Uint8Array,
  stamps: readonly Stamp[],
  language: Language,
): Uint8Array {
  const text = joined(
    stamps.map(({ label, explanation }) => joined([label, explanation], DOT)),
    SPACE,
  )[language];
  const labels = joined(
    stamps.map(({ label }) => label),
    DOT,
  )[language];
  const cell = `t="inlineStr"><is><t>${asXml(text.slice(0, LONGEST_CELL))}</t></is></c>`;
  const parts = unzipSync(bytes);
  for (const [name, part] of Object.entries(parts)) {
    if (!/^xl\/worksheets\/[^/]+\.xml$/.test(name)) continue;
    const sheet = strFromU8(part);
    const row = /ySplit="(\d+)"/.exec(sheet)?.[1];
    const marked = sheet
      .replace(
        new RegExp(`(<c r="A${row}" s="\\d+" )[^]*?</c>`),
        (_, start: string) => start + cell,
      )
      .replace(/(?<=<oddHeader>)[^<]*?(?=&amp;R)/, () => labels && `&amp;L${asXml(labels)}`);
    parts[name] = strToU8(marked);
  }
  return zipSync(parts, { level: 1 });
}
