import type { Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import { raised } from '../../vocabulary/note';
import { namesTenor, speaksOfRates } from '../cells/series-name';
import type { DatasetKind } from '../dataset';
import { dailyKind, marketKind } from '../dataset-kinds';
import { note } from '../flags';
import { enforceLimit } from '../grid/limits';
import { textOf } from '../grid/sheet';
import type { History, Reading } from '../kinds/input-kind';
import { flag } from '../quality/flag';
import type { Series } from '../tables/series';
import type { SheetReader } from '../tables/sheet-reader';
import { withAveragesNoted } from './averages';
import { crossRates } from './cross-rates';
import { type Stored, visitEntries } from './entries';
import { withoutFalseZeros } from './false-zeros';
import { inTrueDirection } from './quote-direction';
import { isQuotedAtWeekends, withoutFilledWeekends } from './weekends';

/** A series that is ever above this is taken for prices, and not for yields in percent. */
const HIGHEST_LIKELY_YIELD = 30;
const LOWEST_FUND_PRICE = 7;

/** The rows of a table of market data, by kind, whatever its layout and whether daily or monthly. */
export function readingsOf(sheet: SheetReader, { daily, takenFor, series }: History): Reading[] {
  enforceLimit('quotes', countOf(series));
  const quoted = withoutFalseZeros(sheet, series, daily);
  const all = daily ? withWeekendsNoted(quoted) : withAveragesNoted(sheet, quoted);
  const pairs = all.flatMap((one) =>
    one.name.kind === 'fx' ? { ...one, name: { ...one.name.pair, settled: one.name.settled } } : [],
  );
  const stored = [
    ...all.flatMap((one): Stored | [] => {
      const { name } = one;
      if (name.kind === 'fx') return [];
      if (name.kind === 'yield')
        return { ...one, name: name.currency, tenorYears: name.tenorYears, riskClass: 'rates' };
      if (!name.settled) refuseRates(sheet, one);
      return { ...one, name: name.factor, riskClass: 'equity' };
    }),
    ...crossRates(sheet, inTrueDirection(sheet, pairs), daily).map((one): Stored => ({
      ...one,
      riskClass: 'fx',
    })),
  ].filter(({ quotes, faults }) => quotes.length + faults.size > 0);
  const byKind = groupBy(stored, ({ riskClass }): DatasetKind =>
    (daily ? dailyKind : marketKind)(riskClass),
  );
  if (byKind.size === 0) return [{ dataset: takenFor, entries: [] }];
  return [...byKind].map(([dataset, own]) => readingOf(dataset, own, daily));
}

function withWeekendsNoted(all: readonly Series[]): Series[] {
  const traded = withoutFilledWeekends(
    all,
    (one) => (one.name.kind === 'yield' ? one.name.currency : one),
    ({ quotes }) => quotes,
  );
  return all.map((series) => {
    const quotes = traded.get(series)!;
    const notes = raised(
      quotes.length < series.quotes.length && note('filled_weekends'),
      isQuotedAtWeekends(quotes) && note('weekend_quotes'),
    );
    return { ...series, quotes, notes: [...series.notes, ...notes] };
  });
}

/** Refuses "prices" that look like yields or returns, since no later check would notice. */
function refuseRates(sheet: SheetReader, { heading, quotes }: Series): void {
  if (quotes.length === 0 || quotes.some(({ value }) => value > HIGHEST_LIKELY_YIELD)) return;
  const name = textOf(heading.row.cells[heading.column]);
  const [{ column }] = quotes;
  const begins = quotes.reduce((least, { row }) => Math.min(least, row.number), Infinity);
  const above = sheet.topRows
    .filter(({ number }) => number < begins)
    .filter((row) => !sheet.holdsFigure(row, column))
    .map(({ cells }) =>
      textOf(cells.filter(Boolean).length === 1 ? cells.find(Boolean) : cells[column]),
    );
  const said = [name, sheet.sheet.name ?? '', ...above].some(speaksOfRates);
  // Taiwan's bond funds have a tenor in their names (元大美債20年), so they are told from yields by
  // their price.
  const isFund = /\p{sc=Han}/u.test(name) && quotes.some(({ value }) => value > LOWEST_FUND_PRICE);
  if (!said && (isFund || !namesTenor(name) || !speaksOfRates(`${name} yield`))) return;
  const hint = '<its currency and tenor, such as USD 10Y; or for a price, its name>';
  sheet.refuse(
    heading,
    'looks like yields or returns, not prices',
    `Say what it is under \`sources\`. ${sheet.rules.suggest({ heading: name, series: hint })}`,
  );
}

function readingOf(dataset: DatasetKind, all: readonly Stored[], daily: boolean): Reading {
  const flags = all.flatMap(({ name: factor, riskClass, notes }) =>
    notes.map((one) => ({
      risk_class: riskClass,
      ...flag(
        { factor },
        {
          ...one,
          message: `${factor}: ${one.message}`,
          message_zh: `${factor}：${one.message_zh}`,
        },
      ),
    })),
  );
  const names = new Set(
    all.map(({ riskClass, name, tenorYears }) => `${riskClass} ${tenorYears} ${name}`),
  );
  return {
    dataset,
    entries: { length: countOf(all), forEach: (visit) => visitEntries(all, daily, visit) },
    distinct: names.size === all.length,
    flags,
    faults: all.flatMap(({ name: series, faults }) =>
      [...faults].map(([month, finding]) => ({
        kind: dataset,
        series,
        month: month as Month,
        finding,
      })),
    ),
  };
}

function countOf(all: readonly Series<unknown>[]): number {
  return all.reduce((count, { quotes }) => count + quotes.length, 0);
}
