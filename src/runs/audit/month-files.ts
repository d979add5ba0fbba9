import type { Sql } from '../../db/database';
import type { InputTable } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import { type Selection, signatureOf } from '../../ingest/store/choose-inputs';
import type { Coverage } from '../../ingest/store/coverage';
import { readFileLog } from '../../ingest/store/file-log';
import { byBank } from '../../publish/names';
import type { RunSettings } from '../../settings/settings';
import { planMonth } from '../planning/month-inputs';
import { currentRun, readRunDefinition } from '../run-record';

/** The file that a month uses for one bank or series. */
export interface FileInUse {
  readonly kind: InputTable;
  /** A bank, `ALL` for the system's total, a currency, a market or a scenario. */
  readonly series: string;
  readonly file: string;
  readonly sha256: string;
  /**
   * Set when the data are older than the month: positions carried forward, or a history that ends
   * early.
   */
  readonly asOf: Month | null;
  /** How many older daily files also serve the series. */
  readonly olderFiles: number;
}

export interface MonthFiles {
  /** What the month's published run read or, if it has none, what a run would read. */
  readonly files: readonly FileInUse[];
  /** For a published month, what a new run would read in their place. */
  readonly nextFiles: readonly FileInUse[];
}

export async function filesOfMonth(
  sql: Sql,
  month: Month,
  settings: RunSettings,
): Promise<MonthFiles> {
  const log = await readFileLog(sql);
  const { choice } = await planMonth(sql, log, month, { settings, afresh: { settings: false } });
  const next = await describeFiles(sql, month, choice.inputs);
  const current = await currentRun(sql, month);
  if (!current || current.signature === signatureOf(choice)) return { files: next, nextFiles: [] };
  const files = await describeFiles(
    sql,
    month,
    (await readRunDefinition(sql, current.id)).versions.inputs,
  );
  const isKept = (one: FileInUse): boolean =>
    files.some(
      ({ kind, series, sha256 }) =>
        kind === one.kind && series === one.series && sha256 === one.sha256,
    );
  return { files, nextFiles: next.filter((one) => !isKept(one)) };
}

/** Rows that were derived from other files, such as a total moved by a later return, have no file and are left out. */
async function describeFiles(
  sql: Sql,
  month: Month,
  inputs: readonly Selection[],
): Promise<FileInUse[]> {
  const sources = await sql.query<{
    id: number;
    fileName: string | null;
    sha256: string;
    coverage: Coverage[];
  }>(
    `SELECT d.id, f.sha256, d.coverage,
            (SELECT name FROM store.deliveries WHERE file_id = f.id ORDER BY id DESC LIMIT 1) AS "fileName"
     FROM store.datasets d JOIN store.files f ON f.id = d.file_id WHERE d.id = ANY ($1)`,
    [inputs.map(({ datasetId }) => datasetId)],
  );
  const parts = inputs.flatMap(({ datasetId, kind, series, lastMonth }) => {
    const source = sources.find(({ id }) => id === datasetId);
    if (!source) return [];
    const { fileName, sha256, coverage } = source;
    return series.map((name) => {
      const last =
        kind.span === 'history'
          ? coverage.find((one) => one.series.includes(name))!.last!
          : lastMonth;
      return {
        kind: kind.name,
        series: name,
        file: fileName ?? '',
        sha256,
        asOf: last < month ? last : null,
      };
    });
  });
  return [...groupBy(parts, ({ kind }) => kind).values()].flatMap((own) =>
    [...groupBy(own, ({ series }) => series)]
      .sort(([a], [b]) => byBank(a, b))
      .map(([, files]) => ({
        ...files[files.length - 1],
        asOf: files.every(({ asOf }) => asOf) ? files[files.length - 1].asOf : null,
        olderFiles: files.length - 1,
      })),
  );
}
