import type { ReportPaths } from '../../runs/reports/write-report';
import { printable } from './table';

/** Results go to standard output. */
export function print(text = ''): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** Remarks go to standard error. */
export function remark(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function printReport({ en, zh }: ReportPaths): void {
  print(`Report: ${en}\n報告：  ${zh}`);
}

/** A remark that may quote an input file, so its control characters are escaped. */
export function warn(text: string): void {
  remark(printable(text));
}
