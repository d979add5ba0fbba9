import { parse } from 'yaml';
import { checkReport } from '../../src/ingest/check-report';
import { describeFinding } from '../../src/ingest/findings';
import { inspectFile } from '../../src/ingest/read-input-file';
import { sources as sourcesSetting } from '../../src/settings/sections/sources';

export const lines = (...text) => Buffer.from(`${text.join('\n')}\n`);

/**
 * What `check` makes of a file. `series` has each series' values by day or month, under a name such
 * as `TW`, `fx USD` or `USD 10`, with yields in percent.
 */
export function checked(bytes, { name = 'file.csv', sources = [] } = {}) {
  const file = inspectFile(name, bytes, sources);
  const report = checkReport([file], 108);
  const { datasets, notes, unread, madeUp } = report.files[0];
  const series = {};
  for (const { kind, rows } of datasets) {
    for (const row of rows.filter((one) => !one.bank && (one.price ?? one.rate) !== undefined)) {
      const isFx = row.kind === 'fx' || kind === 'fx_prices';
      const key = row.currency
        ? `${row.currency} ${Number(row.tenor_years.toFixed(4))}`
        : `${isFx ? 'fx ' : ''}${row.factor}`;
      const value = row.price ?? 100 * row.rate;
      (series[key] ??= {})[row.day ?? row.month] = Number(value.toPrecision(12));
    }
  }
  return {
    series,
    kinds: datasets.map(({ kind }) => kind),
    rows: datasets.flatMap(({ rows }) => rows),
    problems: report.problems.map(describeFinding),
    notes: notes.map(describeFinding),
    flags: report.flags
      .filter(({ code }) => code !== 'no_market_data')
      .map(({ code, bank, factor }) => [code, bank ?? factor].filter(Boolean).join(' ')),
    used: file.sources,
    unread,
    held: unread.filter(({ holds }) => holds).map(({ where, text }) => `${where}: ${text}`),
    madeUp,
  };
}

/** The setting that a refusal says to paste. */
export const pasted = (problem) =>
  sourcesSetting.parse(parse(problem.slice(problem.indexOf('\nsources:'))).sources);
