import { Refusal } from '../../engine/refusal';
import { decodeCodePage } from './code-page';

/** Decodes UTF-8, UTF-16, Big5 or Shift-JIS. A byte-order mark decides; without one, the bytes do. */
export function decodeText(bytes: Uint8Array): string {
  const marked = unicodeForm(bytes);
  try {
    return new TextDecoder(marked ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    const text = marked ? undefined : decodeCodePage(bytes);
    if (text !== undefined) return text;
  }
  const lines = new TextDecoder().decode(bytes).split(/\r\n?|\n/, 100_000);
  const line = lines.findIndex((text) => text.includes('\ufffd')) + 1;
  throw new Refusal(
    `it is neither a workbook nor text in UTF-8, UTF-16, Big5 or Shift-JIS (see line ${line || 1}). ` +
      'If it is in another code page, such as GBK, save it as .xlsx or as CSV UTF-8.',
  );
}

function unicodeForm(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] === 0xef && bytes[1] === 0xbb) return 'utf-8';
  // A table is mostly digits, and in UTF-16 every other byte of those is zero.
  const start = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (zeros[1] > start.length / 5) return 'utf-16le';
  if (zeros[0] > start.length / 5) return 'utf-16be';
  return undefined;
}
