// What a download's name says of the series in it, for the tables that say only `Close` or `10Y`.
import type { Source } from '../settings/sections/sources';
import { MONTH_NAMES } from './cells/calendar';
import { currencyOf } from './cells/factor';
import { legible, plain } from './cells/label';
import { curveCurrencyOf, curveInTitle, knownSeries } from './cells/market-codes';
import { namesTenor, pairOrYieldOf, speaksOfRates } from './cells/series-name';

/** The names under which publishers save a curve, with its currency and the order of its dates. */
const CURVE_FILES: readonly (readonly [RegExp, Omit<Source, 'file'>])[] = [
  [/\b(us|daily) treasury\b|\bfrb\b|\bh15\b/i, { series: 'USD', dates: 'month-first' }],
  [/\b(boe|glc)\b/i, { series: 'GBP' }],
  [/\bjgb\w*/i, { series: 'JPY' }],
  [/\becb\b/i, { series: 'EUR' }],
];
const OTHER_CURVES = /\b(real|inflation|forward|swaps?|ois|corporate|spreads?)\b/i;

/** What publishers put around a series' code or name. The first group is what is left. */
const SERIES_FILES = [
  /^(?:stooq[-_ ])?(\^?[a-z\d]+(?:[._][a-z]{2})?)_[dwm]$/,
  /^(?:yahoo|investing|bloomberg|tej|stooq)[-_ ](.+)$/i,
  /^(.+?)[-_ ]?(?:historical[-_ ]data|歷史數據)$/i,
];
/** A ticker as Yahoo names its files: `^GSPC`, `2330.TW`, `AAPL`, or a share of Taiwan such as `0050`. */
const TICKER =
  /^(\^[A-Z\d]+|[A-Z\d-]+[.=][A-Z]{1,3}|[A-Z]{1,5}|(?!(19|20)\d\d$)\d{4}|00\d{3,4}[A-Z]?)$/;

/** A date in a name changes from one download to the next. A year alone may be a share's code. */
const DATE = /(?<!\d)(19|20)\d\d([-_]?\d\d){1,2}(?!\d)/g;

const stemOf = (fileName: string): string =>
  fileName.replace(/\.(csv|tsv|txt|xlsx?|ods|json)$/i, '');

/** The `file` of a rule that fits this download and the next. */
export function patternOf(fileName: string): string {
  return fileName.replace(DATE, (date) => date.replace(/\d/g, '?'));
}

export function curveInName(fileName: string): Omit<Source, 'file'> | undefined {
  const words = stemOf(fileName).replace(/[-_]/g, ' ');
  if (OTHER_CURVES.test(words)) return undefined;
  const named = new Set(
    words.split(' ').flatMap((word) => (word.length > 1 && curveCurrencyOf(word)) || []),
  );
  const published = CURVE_FILES.find(([pattern]) => pattern.test(words))?.[1];
  const series = curveInTitle(words) ?? (named.size === 1 ? [...named][0] : undefined);
  return published ?? (series ? { series } : undefined);
}

export function seriesInName(fileName: string): Omit<Source, 'file'> | undefined {
  const stem = stemOf(fileName)
    .replace(DATE, '')
    .replace(/[-_ ]*(\(\d+\))?$/, '')
    .replace(/[-_ ](history|daily)$/i, '');
  const published = SERIES_FILES.map((pattern) => pattern.exec(stem)?.[1]).find(Boolean);
  const name = published ?? stem;
  const meant = pairOrYieldOf(name);
  if (meant?.kind === 'yield')
    return { series: `${meant.currency} ${Number(meant.tenorYears.toFixed(4))}Y` };
  const code = published ? name.toUpperCase().replace('_', '.') : name;
  const isPrice =
    (TICKER.test(code) || (published && /^[A-Z][A-Z\d]+$/.test(code))) &&
    !/^(DATA|PRICES?|CLOSE|INDEX|RATES?|FX|TEST|BOOK|TABLE)$|\.B$/.test(code) &&
    !currencyOf(code) &&
    !speaksOfRates(code) &&
    !namesTenor(code);
  const series = knownSeries(name) ?? (isPrice ? code : undefined);
  return series ? { series } : undefined;
}

const MONTH_WORDS = MONTH_NAMES.map((name) => `${name.slice(0, 3)}(${name.slice(3)})?`).join('|');
/** A date, a month or a quarter, in whole or in parts. The digits of a code such as SB4 or 004 are none. */
const PERIOD = new RegExp(
  [
    '(?<!\\d)((19|20)\\d\\d|1[01]\\d)(([-_. 年qm]|-q)\\d\\d?(?!\\d)){1,2}[月日]?',
    '(?<!\\d)((19|20)\\d\\d(\\d\\d){0,5}|1[0-2]\\d(\\d\\d){1,2})(?!\\d)',
    `(?<![a-z])(${MONTH_WORDS}|q[1-4])(?![a-z])( ?\\d\\d(?!\\d))?`,
    '(?<![a-z\\d])\\d\\d?(?![a-z\\d])[月日]?',
  ].join('|'),
  'g',
);
const VERSION =
  /\(\d+\)|(?<![a-z])(v\d+|rev(ised)?\d*|correct(ed|ion)|amended|final|fixed|new|copy)(?![a-z])|[更修]正版?|複本|副本/g;

/** What a file's name has in common with next month's: `FXM2023Q2 (1).xlsx` gives `fxm#`. */
export function recurringName(fileName: string): string {
  const undated = plain(stemOf(fileName)).toLowerCase().replace(VERSION, ' ').replace(PERIOD, '#');
  return (
    legible(
      undated
        .replace(/[-_. ]*#[-_. #]*/g, '#')
        .replace(/[-_. ]+/g, '-')
        .replace(/^-|-$/g, ''),
      200,
    ) || '#'
  );
}
