import type { Sql } from '../../db/database';
import type { InputTable } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import { readFileLog } from '../../ingest/store/file-log';
import { byBank } from '../../publish/names';
import type { RunSettings } from '../../settings/settings';
import { planMonth } from '../planning/month-inputs';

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

/** What a run of the month would read now. */
export async function filesInUse(
  sql: Sql,
  month: Month,
  settings: RunSettings,
): Promise<FileInUse[]> {
  const { choice } = await planMonth(sql, await readFileLog(sql), month, {
    settings,
    afresh: { settings: false },
  });
  const parts = choice.inputs.flatMap(({ datasetId, kind, series, lastMonth }) => {
    const { fileName, sha256, coverage } = choice.offered.findLast(
      (one) => one.datasetId === datasetId,
    )!;
    return series.map((name) => {
      const last =
        kind.span === 'history'
          ? coverage.find((one) => one.series.includes(name))!.last!
          : lastMonth;
      return {
        kind: kind.name,
        series: name,
        file: fileName,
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
