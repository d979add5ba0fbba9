import { stringify } from 'yaml';
import type { Source } from '../settings/sections/sources';
import { currencyOf } from './cells/factor';
import { curveCurrencyOf, curveInTitle, knownSeries } from './cells/market-codes';
import { pairOrYieldOf } from './cells/series-name';

// Suggests lines for the setting `sources` when a file is refused. The series is guessed from the
// file's name, which is never trusted without a person's confirmation.

const PUBLISHERS = Object.entries({
  USD: /\b(treasury|frb|h15)\b/i,
  GBP: /\b(boe|glc)\b/i,
  JPY: /\b(mof|jgb\w*)\b/i,
  EUR: /\becb\b/i,
});

/** A date in a name changes from one download to the next. A year alone may be a share's code. */
const DATE = /(?<!\d)(19|20)\d\d([-_]?\d\d){1,2}(?!\d)/g;

const stemOf = (fileName: string): string => fileName.replace(/\.(csv|tsv|txt|xlsx?)$/i, '');

function guessCurve(fileName: string): string | undefined {
  const words = stemOf(fileName).replace(/[-_]/g, ' ');
  const named = words
    .split(' ')
    .flatMap((word) => (word.length > 1 && curveCurrencyOf(word)) || []);
  const published = PUBLISHERS.find(([, pattern]) => pattern.test(words))?.[0];
  return curveInTitle(words) ?? published ?? (new Set(named).size === 1 ? named[0] : undefined);
}

function guessSeries(fileName: string): string | undefined {
  const name = stemOf(fileName)
    .replace(DATE, '')
    .replace(/[-_ ]*(\(\d+\))?$/, '')
    .replace(
      /^(yahoo|investing|bloomberg|tej)[-_ ]|[-_ ]?(historical[-_ ]data|歷史數據|history|daily)$/gi,
      '',
    );
  const meant = pairOrYieldOf(name);
  if (meant?.kind === 'yield') return `${meant.currency} ${Number(meant.tenorYears.toFixed(4))}Y`;
  const isCode = /^\^?[A-Z\d][A-Z\d.=-]*$/.test(name) && currencyOf(name) === undefined;
  return knownSeries(name) ?? (isCode ? name : undefined);
}

function lines(rule: Source): string {
  const item = stringify(rule, { collectionStyle: 'flow', lineWidth: 0 }).trim();
  return `Check these lines, and add them to the settings:\nsources:\n  - ${item}`;
}

function patternOf(fileName: string): string {
  return fileName.replace(DATE, (date) => date.replace(/\d/g, '?'));
}

/** The lines of the settings that would say what a file holds. */
export function linesForFile(fileName: string, holds: 'series' | 'curve'): string {
  const series =
    holds === 'curve'
      ? (guessCurve(fileName) ?? '<its currency, such as USD>')
      : (guessSeries(fileName) ?? '<such as TW, 2330, NTD/USD or AUD 10Y>');
  return lines({ file: patternOf(fileName), series });
}

/** The lines that would name one column. `series` is a guess, or a hint in angle brackets. */
export function linesForHeading(fileName: string, heading: string, series: string): string {
  return lines({ file: patternOf(fileName), heading, series });
}
