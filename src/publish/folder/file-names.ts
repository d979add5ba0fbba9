import { createHash } from 'node:crypto';
import type { Month } from '../../engine/calendar/month';
import { inLanguage, say, type Text, type Words } from '../../vocabulary/text';

// Paths are written with /, as they serve as links too.

function inBoth(stem: string, extension: string): Text {
  return say(`${stem}.en.${extension}`, `${stem}.zh.${extension}`);
}

export const INDEX_PAGE = say('index.html', 'index.zh.html');
export const MAIN_PAGE = inBoth('report', 'html');
export const SUMMARY_PAGE = inBoth('summary', 'html');
export const MONITOR_PAGE = inBoth('monitor', 'html');
export const WORKBOOK = inBoth('tables', 'xlsx');
export const BANKS_FOLDER = 'banks';

export function runFolder(month: Month, runId: number): string {
  return `${month}/run-${runId}`;
}

export function within(folder: string, file: Words): Text {
  return say(`${folder}/${inLanguage(file, 'en')}`, `${folder}/${inLanguage(file, 'zh')}`);
}

const WINDOWS_DEVICES = /^(CON|PRN|AUX|NUL|COM\d|LPT\d)$/;

/**
 * A code of capitals and digits names its own file. Any other name keeps its letters and digits and
 * gains a hash, so that no two share a file even on a disk that ignores case. A name depends on no
 * other bank's, so it is the same every month.
 */
export function bankFile(bank: string): Text {
  if (/^[A-Z\d]{1,32}$/.test(bank) && !WINDOWS_DEVICES.test(bank)) return inBoth(bank, 'html');
  const legible = bank.replace(/[^A-Za-z\d\p{sc=Han}]/gu, '');
  const hash = createHash('sha256').update(bank).digest('hex').slice(0, 10);
  return inBoth(`${[...legible].slice(0, 32).join('') || 'bank'}-${hash}`, 'html');
}
