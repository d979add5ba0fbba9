import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import { batchesOf } from '../../db/row-batches';
import { insertRows, selectRows } from '../../db/table-rows';
import type { Month } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import type { Dataset, Flag, InputFile } from '../dataset';
import { describeFinding } from '../findings';
import { unrepeated } from './choose-inputs';
import { coverageOf } from './coverage';
import { compareWithStored } from './daily-overlap';
import { type Delivery, type FileLog, readFileLog, sha256 } from './file-log';
import { reviewLayouts } from './layouts';
import { rivalVersions } from './rival-versions';

interface StoredFile {
  readonly name: string;
  readonly outcome: 'loaded' | 'loaded again' | 'already loaded';
  /** Flags for the past daily values that the file changes and, in a daily file, for what it leaves unread. */
  readonly flags: readonly Flag[];
}

export interface Load {
  readonly number: number;
  readonly files: readonly StoredFile[];
}

export interface LoadOptions {
  /** The months that the operator named the files for. */
  readonly months?: readonly Month[];
  readonly trial?: boolean;
}

/** Stores files as one load, which makes them the newest; call it in a transaction. */
export async function storeFiles(
  sql: Sql,
  files: readonly InputFile[],
  options: LoadOptions,
): Promise<Load> {
  const { months = [], trial = false } = options;
  const rivals = rivalVersions(files);
  if (rivals.length > 0) throw new Refusal(rivals.map(describeFinding).join('\n'));

  await lockForTransaction(sql, 'intake');
  const number = ((await sql.table('store.deliveries').max('load')) ?? 0) + 1;
  const log = files.length > 0 ? (await readFileLog(sql)).filter((one) => !one.trial) : [];
  const stored: StoredFile[] = [];
  for (const file of files) {
    const hash = sha256(file.bytes);
    const known = await knownFile(sql, file, hash);
    const { id, flags } =
      known === undefined
        ? await insertFile(sql, file, hash, trial ? [] : log)
        : { id: known, flags: [] };
    const [delivery] = await sql
      .table('store.deliveries')
      .insert({ file_id: id, load: number, name: file.name, months, trial })
      .returning('id');
    const outcome =
      known === undefined ? 'loaded' : isNewest(log, hash) ? 'already loaded' : 'loaded again';
    // A daily file reaches the monitor with no run to hold, so its questions are told at once.
    const isDaily = file.datasets.some(({ kind }) => kind.merge === 'day');
    const review =
      isDaily && file.layout?.unread.some(({ topic }) => topic)
        ? await reviewLayouts(sql, await readFileLog(sql), new Set([delivery.id]), () => true)
        : undefined;
    const asked = review?.flags.filter(({ severity }) => severity === 'warning') ?? [];
    stored.push({ name: file.name, outcome, flags: [...flags, ...asked] });
  }
  return { number, files: stored };
}

async function knownFile(sql: Sql, file: InputFile, hash: string): Promise<number | undefined> {
  const { name, sources = [] } = file;
  const [known] = await sql.query<{
    id: number;
    alike: boolean;
    old: boolean;
    withdrawn_at: Date | null;
    reason: string;
  }>(
    `SELECT id, coalesce(sources::jsonb, '[]') = $2 AS alike, sources IS NOT NULL AND layout IS NULL AS old,
            withdrawn_at, withdrawal_reason AS reason
     FROM store.files WHERE sha256 = $1 ORDER BY alike DESC, id DESC`,
    [hash, JSON.stringify(sources)],
  );
  if (!known?.withdrawn_at) {
    return known?.alike && !(known.old && (await wasMisread(sql, known.id, file)))
      ? known.id
      : undefined;
  }
  const message = `it was withdrawn on ${known.withdrawn_at.toISOString().slice(0, 10)} ("${known.reason}"), and is not loaded again. Remove it, or send a corrected file.`;
  throw new Refusal(describeFinding({ file: name, sheet: null, cell: null, message }));
}

/** Whether release 0.2.0 stored other rows for a file than are read today. Loading it again then corrects them. */
async function wasMisread(
  sql: Sql,
  fileId: number,
  { datasets, madeUp }: InputFile,
): Promise<boolean> {
  const [wasMadeUp] = await sql.table('store.files').where({ id: fileId }).pluck('made_up');
  const stored = await sql.table('store.datasets').where({ file_id: fileId }).select('id', 'kind');
  for (const { kind, rows } of datasets) {
    const { id } = stored.find((one) => one.kind === kind.name) ?? {};
    if (id === undefined) return true;
    const count = await sql.table(`store.${kind.name}`).where({ dataset_id: id }).count();
    // A daily history is long, and all that has changed for it is which quotes are left out.
    if (count !== rows.length) return true;
    const before =
      kind.merge === 'day'
        ? []
        : await selectRows(sql, kind.name).where({ dataset_id: id }).orderBy('ordinal');
    const differs = (row: object, i: number): boolean =>
      Object.entries(row).some(
        ([column, value]) => value !== ((rows[i] as Record<string, unknown>)[column] ?? null),
      );
    if (before.some(differs)) return true;
  }
  return wasMadeUp !== madeUp;
}

/** Whether the file is loaded, and no later load has replaced any of its series. */
function isNewest(log: FileLog, hash: string): boolean {
  const { id } = log.findLast((one) => one.sha256 === hash) ?? {};
  const seriesOf = ({ coverage }: Delivery): string[] => coverage.flatMap(({ series }) => series);
  const supersedes = (later: Delivery, own: Delivery): boolean =>
    later.load > own.load &&
    later.kind === own.kind &&
    (own.kind.span === 'until-replaced' ||
      own.kind.merge === 'day' ||
      later.months.some((month) => own.months.includes(month))) &&
    (own.kind.merge === 'file' || seriesOf(later).some((name) => seriesOf(own).includes(name)));
  return (
    id !== undefined &&
    log.every((own) => own.id !== id || !log.some((later) => supersedes(later, own)))
  );
}

async function insertFile(
  sql: Sql,
  file: InputFile,
  hash: string,
  log: FileLog,
): Promise<{ id: number; flags: Flag[] }> {
  const [{ id }] = await sql
    .table('store.files')
    .insert({
      sha256: hash,
      name: file.name,
      bytes: Buffer.from(file.bytes),
      made_up: file.madeUp,
      sources: JSON.stringify(file.sources ?? []),
      layout: JSON.stringify(file.layout ?? { headings: [], unread: [] }),
    })
    .returning('id');
  const changes: Flag[] = [];
  for (const dataset of file.datasets) {
    const coverage = coverageOf(dataset);
    const datasetId = await insertDataset(sql, id, dataset, coverage);
    const others = log.filter(
      ({ kind, madeUp }) => kind === dataset.kind && madeUp === file.madeUp,
    );
    const found =
      dataset.kind.merge === 'day'
        ? await compareWithStored(sql, datasetId, dataset, coverage, unrepeated(others))
        : [];
    changes.push(...found);
    const flags = JSON.stringify([...(dataset.flags ?? []), ...found]);
    await sql.table('store.datasets').where({ id: datasetId }).update({ flags });
  }
  return { id, flags: changes };
}

async function insertDataset(
  sql: Sql,
  fileId: number | null,
  { kind, rows, cells, secondCells }: Dataset,
  coverage: unknown,
): Promise<number> {
  const [{ id }] = await sql
    .table('store.datasets')
    .insert({
      file_id: fileId,
      kind: kind.name,
      coverage: JSON.stringify(coverage),
      cells: cells?.map(({ cell }) => cell),
      typed: cells?.map(({ typed }) => typed),
      second_cells: secondCells?.map((one) => one?.cell ?? ''),
      second_typed: secondCells?.map((one) => one?.typed ?? ''),
    })
    .returning('id');
  await insertRows(
    sql,
    kind.name,
    id,
    batchesOf(rows.map((row) => ({ ...row, input_series: kind.seriesOf(row) }))),
  );
  return id;
}

/** Stores rows derived from the files. Identical rows reuse the dataset that is already stored. */
export async function storeDerived(sql: Sql, dataset: Dataset): Promise<number> {
  const hash = sha256(JSON.stringify([dataset.kind.name, dataset.rows]));
  const known = await sql.table('store.datasets').where({ rows_hash: hash }).select('id').first();
  if (known) return known.id;
  const id = await insertDataset(sql, null, dataset, coverageOf(dataset));
  await sql.table('store.datasets').where({ id }).update({ rows_hash: hash });
  return id;
}
