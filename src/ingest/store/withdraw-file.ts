import { basename } from 'node:path';
import type { Sql } from '../../db/database';
import { NOW } from '../../db/tables';
import { Refusal } from '../../engine/refusal';
import { legible } from '../cells/label';
import { readFileLog, shortHash } from './file-log';

export interface NamedFile {
  readonly name: string;
  readonly sha256: string;
  readonly loaded_at: Date;
  readonly withdrawn: boolean;
}

/** The one file that has this name, or whose SHA-256 begins so. */
export async function findFile(sql: Sql, wanted: string): Promise<NamedFile> {
  const all = await sql.query<NamedFile>(
    `SELECT DISTINCT ON (sha256) name, sha256, loaded_at, withdrawn_at IS NOT NULL AS withdrawn FROM store.files f
     WHERE $2 ~ '^[0-9a-f]{6,64}$' AND starts_with(sha256, $2)
        OR EXISTS (SELECT FROM store.deliveries d WHERE d.file_id = f.id AND d.name = $1)
     ORDER BY sha256, id`,
    [basename(wanted), wanted.toLowerCase()],
  );
  if (all.length === 1) return all[0];
  if (all.length === 0) {
    throw new Refusal(
      `No file "${legible(wanted)}" is loaded. \`tailwatch status --month M\` lists a month's files.`,
    );
  }
  // Those already withdrawn count too, or the same command given twice would take a second file.
  const log = await readFileLog(sql);
  const lines = all
    .sort((a, b) => +a.loaded_at - +b.loaded_at)
    .map(({ sha256, loaded_at, withdrawn }) => {
      const months = log.findLast((one) => one.sha256 === sha256)?.months.toSorted() ?? [];
      const state = withdrawn
        ? ', withdrawn'
        : months.length > 0
          ? `, for ${months.join(', ')}`
          : '';
      return `  ${shortHash(sha256)}  first loaded ${loaded_at.toISOString().slice(0, 19)}Z${state}`;
    });
  throw new Refusal(
    `${all.length} files are called "${legible(wanted)}". Give one by its hash:\n${lines.join('\n')}`,
  );
}

/** Takes a file out of use for good. Its bytes and rows stay, for the runs that used them. */
export async function markWithdrawn(
  sql: Sql,
  { sha256 }: NamedFile,
  reason: string,
): Promise<void> {
  await sql
    .table('store.files')
    .where({ sha256 })
    .update({ withdrawn_at: NOW, withdrawal_reason: reason });
}
