import { dailyMethods } from '../engine/evaluation/daily-walk';
import { Refusal } from '../engine/refusal';
import type { InputFile } from '../ingest/dataset';
import { walkDailyFile } from '../evaluation/daily-walks';
import type { RunSettings } from '../settings/settings';
import type { WorkOptions } from './options';
import { dailyRecordCsv, dailyRecordTable, dailyScores } from './output/daily-record';
import { print, printJson, remark } from './output/print';

export interface EvaluateOptions extends WorkOptions {
  readonly format: 'table' | 'csv' | 'json';
  readonly factor?: string[];
  readonly method?: string[];
  readonly window?: number;
  readonly ladder?: string;
  readonly search?: boolean;
}

const FIVE_YEARS = 60;

/** `evaluate` on a daily file: the ten-day VaR of a long and of a short, every fifth day. */
export function evaluateDaily(
  file: InputFile,
  { historyMonths, challenger }: RunSettings,
  options: EvaluateOptions,
): void {
  if (options.ladder !== undefined || options.search)
    throw new Refusal(`${file.name} is daily, and --ladder and --search are for monthly files.`);
  const methods = chosenMethods(Object.keys(dailyMethods), options.method);
  const windowMonths = options.window ?? FIVE_YEARS;
  const { steps, skipped } = walkDailyFile(
    file,
    { methods, windowMonths, historyMonths, challenger },
    options.factor?.map((code) => code.toUpperCase()),
  );
  skipped.forEach((sentence) => remark(sentence));
  if (options.format === 'json') printJson({ windowMonths, scores: dailyScores(steps), steps });
  else print(options.format === 'csv' ? dailyRecordCsv(steps) : dailyRecordTable(steps));
}

/** The methods asked for, in the order of `known`; by default all. */
export function chosenMethods(known: readonly string[], asked = known): string[] {
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new Refusal(`There is no method "${unknown}". Choose from ${known.join(', ')}.`);
  return known.filter((name) => asked.includes(name));
}
