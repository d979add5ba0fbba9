import type { Row } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import { type DatasetKind, type InputFile, type InputRow, rowsByFile } from '../../ingest/dataset';
import { exposureKind } from '../../ingest/dataset-kinds';
import { type Origin, originsIn } from '../../ingest/store/read-origins';
import type { RunInputs } from '../../portfolios/run-inputs';
import type { RunSettings } from '../../settings/settings';
import { RISK_CLASSES } from '../../vocabulary/risk-classes';
import { raiseQueries } from './raise-queries';
import { type PastMonth, readReturns } from './read-returns';

/** The rows that count for a month. Where two files hold a series, the later counts. */
function countedIn<R extends InputRow>(
  files: readonly InputFile[],
  kind: DatasetKind<R>,
  month: Month,
): Origin<R>[] {
  const isFor = ({ row }: Origin<R>): boolean =>
    kind.span === 'snapshot' ? row.month === month : (row.month ?? month) <= month;
  const byFile = files.map((file) => originsIn([file], kind).filter(isFor));
  if (kind.span !== 'snapshot') return byFile.flat();
  const series = byFile.flatMap((own) => [...groupBy(own, ({ row }) => kind.seriesOf(row))]);
  return [...new Map(series).values()].flat();
}

/**
 * The queries on the latest month of some files, with no database. Any earlier months in the files
 * are the banks' past.
 */
export async function queriesInFiles(
  files: readonly InputFile[],
  settings: RunSettings,
): Promise<(Row<'bank_queries'> & { readonly month: Month })[]> {
  const held = RISK_CLASSES.flatMap((name) =>
    rowsByFile<InputRow>(files, exposureKind(name)).flat(),
  );
  const months = [...new Set(held.map(({ month }) => month!))]
    .sort()
    .slice(-1 - settings.queries.months);
  const past: PastMonth[] = [];
  for (const month of months) {
    const known = new Map<DatasetKind, Origin[]>();
    const origins = <R extends InputRow>(kind: DatasetKind<R>): Origin<R>[] => {
      if (!known.has(kind)) known.set(kind, countedIn(files, kind, month));
      return known.get(kind) as Origin<R>[];
    };
    const inputs: RunInputs = {
      month,
      settings,
      input: (kind) => origins(kind).map(({ row }) => row),
    };
    const { queries } = raiseQueries(
      await readReturns(inputs, { past, confirmations: [], origins }),
    );
    past.unshift({ inputs, queries });
  }
  return past
    .slice(0, 1)
    .flatMap(({ inputs, queries }) => queries.map((query) => ({ month: inputs.month, ...query })));
}
