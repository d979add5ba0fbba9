import { SaxesParser } from 'saxes';
import { decodeText } from './decode-text';

export type Attributes = Partial<Record<string, string>>;

interface Visitor {
  open?(name: string, attributes: Attributes): void;
  /** Character data as it comes, for text that has elements inside it. */
  text?(text: string): unknown;
  /** `text` is the character data since the last opening tag. */
  close?(name: string, text: string): void;
}

export const isTrue = (attribute = ''): boolean => /^(1|true)$/.test(attribute);
export const isFalse = (attribute = ''): boolean => /^(0|false)$/.test(attribute);

/** Visits each element of a workbook's part, by its name without a prefix. */
export function walk(xml: Buffer, visitor: Visitor): void {
  const parser = new SaxesParser({ position: false });
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  let depth = 0;
  parser.on('opentag', (tag) => {
    if (++depth > 100) throw new Error('its XML is nested too deeply');
    text = '';
    visitor.open?.(local(tag.name), tag.attributes as Attributes);
  });
  parser.on('text', (more) => {
    text += more;
    visitor.text?.(more);
  });
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', (tag) => {
    depth--;
    visitor.close?.(local(tag.name), text);
  });
  parser.write(decodeText(xml)).close();
}

export function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}
