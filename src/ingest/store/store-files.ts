import { createHash } from 'node:crypto';
import type { Sql } from '../../db/database';
import { lockForTransaction } from '../../db/locks';
import { insertRows } from '../../db/table-rows';
import type { InputFile } from '../dataset';
import { coverageOf } from './catalogue';
import { refuseRivalVersions } from './rival-versions';

export interface StoredFile {
  readonly id: number;
  readonly name: string;
  /** False when the same bytes were there already. */
  readonly added: boolean;
}

export function sha256(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}

/**
 * Stores files as one load; call it in a transaction. Bytes that are already there change nothing,
 * save that a file first loaded for a trial is now offered to every run.
 */
export async function storeFiles(
  sql: Sql,
  files: readonly InputFile[],
  trialOnly = false,
): Promise<StoredFile[]> {
  refuseRivalVersions(files);
  await lockForTransaction(sql, 'intake');
  const [{ load }] = await sql.query<{ load: number }>(
    'SELECT coalesce(max(load), 0) + 1 AS load FROM store.files',
  );
  const stored: StoredFile[] = [];
  for (const file of files) {
    const hash = sha256(file.bytes);
    const [known] = await sql.query<{ id: number; trial_only: boolean }>(
      'SELECT id, trial_only FROM store.files WHERE sha256 = $1',
      [hash],
    );
    if (known?.trial_only && !trialOnly) {
      await sql.query('UPDATE store.files SET trial_only = false, load = $2 WHERE id = $1', [
        known.id,
        load,
      ]);
    }
    const id = known?.id ?? (await insertFile(sql, file, hash, load, trialOnly));
    stored.push({ id, name: file.name, added: !known });
  }
  return stored;
}

async function insertFile(
  sql: Sql,
  file: InputFile,
  hash: string,
  load: number,
  trialOnly: boolean,
): Promise<number> {
  const [{ id }] = await sql.query<{ id: number }>(
    `INSERT INTO store.files (sha256, name, bytes, made_up, trial_only, load)
     VALUES ($1, $2, $3, $4, $5, $6) RETURNING id`,
    [hash, file.name, Buffer.from(file.bytes), file.madeUp, trialOnly, load],
  );
  for (const dataset of file.datasets) {
    const { kind, rows } = dataset;
    const [stored] = await sql.query<{ id: number }>(
      'INSERT INTO store.datasets (file_id, kind, coverage) VALUES ($1, $2, $3) RETURNING id',
      [id, kind.name, JSON.stringify(coverageOf(dataset))],
    );
    const withSeries = rows.map((row) => ({ ...row, input_series: kind.seriesOf(row) }));
    await insertRows(sql, kind.name, stored.id, withSeries);
  }
  return id;
}
