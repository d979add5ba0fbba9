import { storable } from '../../db/storable';
import { type Cell, textOf } from '../grid/sheet';
import { remembered } from './remembered';

/** Why a cell cannot be read. `reason` follows the quoted cell: `is not a number`. */
export class Unreadable {
  constructor(readonly reason: string) {}
}

/** Text with full-width forms made plain and every dash made a hyphen. */
export function plain(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  // NFKC would turn a footnote mark into a digit.
  const kept = text.replace(/[\p{No}]/gu, '?');
  return kept
    .normalize('NFKC')
    .replace(/[\u2010-\u2015\u2212\u2500]/g, '-')
    .trim();
}

/** A heading without what people vary: case, spaces, underscores and the spelling of 臺. */
export const labelKey = remembered((text): string => {
  return plain(text)
    .toLowerCase()
    .replace(/[\s_.:'-]+/g, '')
    .replaceAll('臺', '台');
});

export function labelOf(cell: Cell | undefined): string {
  return cell?.type === 'text' ? labelKey(cell.text) : '';
}

const BRACKETS = /\([^()]*\)|\[[^[\]]*\]|【[^【】]*】|〔[^〔〕]*〕|\{[^{}]*\}/g;

/** A heading without its remarks in brackets, such as a unit. */
export function withoutRemarks(text: string): string {
  return plain(text).replace(BRACKETS, '').trim();
}

/** The `labelKey` of a heading without its brackets: `Bank No (code)` gives `bankno`. */
export const headingKey = remembered((heading): string => {
  return labelKey(withoutRemarks(heading));
});

/** The texts inside a heading's brackets: `Yield (bp)` gives `bp`. */
export function remarksIn(text: string): string[] {
  return (plain(text).match(BRACKETS) ?? []).map((remark) => remark.slice(1, -1).trim());
}

/** Refuses text with half of a character, which is left when an emoji is cut in two. */
export function wholeText(text: string): string | Unreadable {
  return /\p{Cs}/u.test(text) ? new Unreadable('holds half of a character; type it again') : text;
}

/** Users' text, safe to print on one line of a terminal or a log. */
export function legible(text: string, most = 60): string {
  const line = text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
  return storable(line.length > most ? `${line.slice(0, most)}…` : line);
}

export function quoted(cell: Cell | undefined): string {
  return `"${legible(textOf(cell))}"`;
}

const totals =
  /^(sum|totals?|grandtotal|all|allbanks|system|systemtotal|(全體|全体|所有|全部)(銀行|银行)?(合計|總計)?|合計|總計|總和|加總|總額|合计|总计)$/;

export function isTotalLabel(text: string): boolean {
  return totals.test(headingKey(text));
}

/** Whether the text labels a summary row other than the total, such as `Average` or `小計`. */
export function isSummaryLabel(text: string): boolean {
  return /^(subtotal|average|mean|min|max|小計|月?平均([值數]|收盤價)?|最[大小高低]值?)$/.test(
    labelKey(text),
  );
}

const remarks =
  /^([#*]\s|※|備?註|附註|說明|資料來源|來源|單位|製表|(notes?|sources?|remarks?|units?)\b)/i;

/** Whether the text begins a note (`Source: …`, `註：…`) or labels a summary row. */
export function isRemark(text: string): boolean {
  return remarks.test(plain(text)) || isSummaryLabel(text);
}

/** Whether the text labels a row that adds up or averages others: `Total positions`, `SB4 小計`. */
export function namesSum(text: string): boolean {
  return (
    isTotalLabel(text) ||
    isSummaryLabel(text) ||
    /^(grand |sub-?)?total\b|\b(sub-?)?total$|[合總小]計$/i.test(plain(text))
  );
}
