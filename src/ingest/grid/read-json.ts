import { Refusal } from '../../engine/refusal';
import { enforceLimit } from './limits';
import { type Sheet, textCell } from './sheet';
import { SheetBuilder } from './sheet-builder';

type Json = null | boolean | number | string | Json[] | JsonObject;
interface JsonObject {
  [key: string]: Json;
}

const isObject = (value: Json): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * Reads the first list of records in JSON as a table: the keys are row 1, and each record is a row
 * below. Every other value becomes a margin, under its path.
 */
export function readJson(text: string): Sheet {
  let whole: Json;
  try {
    whole = JSON.parse(text) as Json;
  } catch {
    throw new Refusal('it begins as JSON, but is damaged or cut off. Download it again.');
  }
  const builder = new SheetBuilder();
  const columns = new Map<string, number>();
  const addRecord = (record: JsonObject, i: number): void => {
    enforceLimit('rows', i + 2);
    for (const [key, value] of Object.entries(record)) {
      if (!columns.has(key)) builder.set(1, columns.set(key, columns.size).size - 1, textCell(key));
      const cell =
        typeof value === 'number'
          ? ({ type: 'number', value } as const)
          : textCell(typeof value === 'object' ? (value === null ? '' : '{…}') : String(value));
      builder.set(i + 2, columns.get(key)!, cell);
    }
  };
  const visit = (value: Json, path: readonly string[]): void => {
    if (path.length > 20) throw new Refusal('its JSON is nested too deeply to be a table.');
    if (Array.isArray(value) && columns.size === 0 && value.every(isObject))
      value.forEach(addRecord);
    else if (typeof value === 'object') {
      for (const [key, inner] of Object.entries(value ?? {})) visit(inner, [...path, key]);
    } else if (typeof value === 'string')
      builder.addMargins([{ where: path.join('.'), text: value }]);
  };
  visit(whole, []);
  if (columns.size === 0)
    throw new Refusal('it is JSON with no list of records. The download may have failed.');
  return { name: null, ...builder.takeSheet() };
}
