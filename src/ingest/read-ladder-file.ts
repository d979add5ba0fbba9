import { ALL } from '../engine/codes';
import { Refusal } from '../engine/refusal';
import { BAND_COUNT } from './cells/maturity-band';
import { type LadderRow, latestMonth, rowsByFile } from './dataset';
import { rateExposures } from './dataset-kinds';
import { describeFinding, Findings } from './findings';
import { readSheets } from './grid/read-sheets';
import { accepted } from './read-input-file';
import { inspectPaths } from './read-input-files';
import { currencyColumn, readPlainTable } from './tables/plain-table';
import { SheetReader } from './tables/sheet-reader';

/** One band of a ladder. With no currency, the ladder is meant for any curve. */
export type LadderBand = Pick<LadderRow, 'band' | 'long' | 'short' | 'reported_net'> & {
  readonly currency: string | null;
};

/**
 * The system's ladders in the last month of a rate-exposure file, or those of a bare table of
 * `band`, `long` and `short`. Rows of the same band are to be added up.
 */
export async function readLadderFile(path: string): Promise<LadderBand[]> {
  const inspections = await inspectPaths([path]);
  const [first] = inspections;
  if (inspections.length === 1 && first.problems.length > 0 && first.bytes.length > 0) {
    const bare = bareLadders(first.name, first.bytes);
    if (bare) return bare;
  }
  const rows = rowsByFile(accepted(inspections), rateExposures).flat();
  if (rows.length === 0) {
    throw new Refusal(
      `${path} holds no ladder. Give rate exposures, or columns band, long and short.`,
    );
  }
  const last = latestMonth(rows);
  const latest = rows.filter(({ month }) => month === last);
  const summed = new Set(latest.filter(({ bank }) => bank === ALL).map((row) => row.currency));
  return latest.filter(({ bank, currency }) => bank === ALL || !summed.has(currency));
}

function bareLadders(name: string, bytes: Uint8Array): LadderBand[] | undefined {
  const problems = new Findings(name);
  const optional = { optional: true };
  const records = readPlainTable(
    new SheetReader(readSheets(bytes)[0], problems, new Findings(name)),
    {
      columns: {
        month: optional,
        bank: optional,
        currency: { ...currencyColumn, ...optional },
        band: {},
        long: {},
        short: optional,
        reported_net: optional,
      },
      identifiedBy: ['band', 'long'],
    },
  );
  if (!records || records.some((record) => record.has('month') || record.has('bank')))
    return undefined;
  const bands = records.flatMap((record) => {
    const given = (column: 'short' | 'reported_net'): number | undefined =>
      record.has(column) ? record.number(column, 'amount', 'own') : undefined;
    const [band, long] = [record.number('band'), record.number('long', 'amount', 'own')];
    if (band === undefined || long === undefined) return [];
    if (!Number.isInteger(band) || band < 1 || band > BAND_COUNT) {
      return record.refuse('band', `is not a band from 1 to ${BAND_COUNT}`) ?? [];
    }
    const currency = record.heading('currency') ? (record.currency('currency') ?? null) : null;
    return [
      {
        currency,
        band,
        long,
        short: given('short') ?? 0,
        reported_net: given('reported_net') ?? null,
      },
    ];
  });
  if (problems.count > 0) throw new Refusal(problems.list().map(describeFinding).join('\n'));
  return bands;
}
