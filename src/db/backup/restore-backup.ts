import { createReadStream } from 'node:fs';
import { resolve } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { DatabaseError } from 'pg';
import type { z } from 'zod';
import { Refusal } from '../../engine/refusal';
import { shutOutSharedRole } from '../analysts';
import { audit } from '../audit-log';
import type { Database, Sql } from '../database';
import { lockForTransaction } from '../locks';
import { appliedMigrations, migrate, migrationNames } from '../migrate';
import { storeTable } from '../table-rows';
import { entry, header, type Origin } from './format';

/**
 * The SQLSTATE of a misread date. Release 0.1.0 wrote a backup's dates in the server's own
 * DateStyle.
 */
const DATE_OUT_OF_RANGE = '22008';

/**
 * Loads a backup into a database that holds no files yet, whole or not at all. It makes the tables
 * as the backup's release had them, fills them and then migrates, so an old backup opens in any
 * later release. Returns where the backup came from.
 */
export async function restoreBackup(db: Database, path: string): Promise<Origin> {
  const lines = linesOf(path);
  const next = async <T>(schema: z.ZodType<T>): Promise<T> => {
    try {
      return schema.parse(JSON.parse((await lines.next()).value as string));
    } catch (error) {
      const { syscall, message } = error as NodeJS.ErrnoException;
      const cause = syscall ? message : 'it is not a Tailwatch backup, or is damaged or cut off';
      throw new Refusal(`${path}: ${cause}. Nothing was restored.`);
    }
  };

  const { migrations, origin } = await next(header);
  const known = migrationNames();
  if (migrations.some((name, i) => name !== known[i])) {
    throw new Refusal(`${path} was written by a later release. Upgrade Tailwatch.`);
  }
  let entries: unknown = [];
  if ((await appliedMigrations(db)).length > migrations.length) {
    await db.transaction(async (sql) => {
      await refuseUnlessEmpty(sql);
      entries = await auditEntries(sql);
      await sql.query('DROP SCHEMA risk, store CASCADE');
    });
  }
  try {
    const applied = await migrate(db, migrations);
    if (applied.includes(migrations[0])) await shutOutSharedRole(db);
    await db.transaction(async (sql) => {
      await refuseUnlessEmpty(sql);

      await sql.query('TRUNCATE store.watch, store.notices CASCADE');
      for (let line = await next(entry); 'table' in line; line = await next(entry)) {
        const { table, rows } = line;
        await sql.query(
          `INSERT INTO ${storeTable(table)} SELECT * FROM unnest($1::text[]::${storeTable(table)}[])`,
          [rows],
        );
      }
      // Read to the end, since gzip checks its checksum only after the last line.
      await lines.next().catch(() => next(entry));
      await resumeNumbering(sql);
    });
  } catch (error) {
    if (!(error instanceof DatabaseError)) throw error;
    const advice =
      error.code === DATE_OUT_OF_RANGE
        ? 'If its dates have the day first, add options=-cDateStyle=DMY to DATABASE_URL'
        : 'Mend that and give the command again';
    throw new Error(`${path}: ${error.message}. Nothing was restored. ${advice}.`, {
      cause: error,
    });
  } finally {
    await migrate(db);
    await db.query(
      'INSERT INTO store.audit_log SELECT * FROM json_populate_recordset(NULL::store.audit_log, $1)',
      [JSON.stringify(entries)],
    );
  }
  await audit(db, 'restore', { file: resolve(path) });
  await db.query('ANALYZE');
  return origin;
}

/**
 * A database with no files may still have logged refusals. They are kept when its tables are made
 * again.
 */
async function auditEntries(sql: Sql): Promise<object[]> {
  const logged = await sql.query(`SELECT WHERE to_regclass('store.audit_log') IS NOT NULL`);
  return logged.length > 0 ? sql.table('store.audit_log') : [];
}

/** Splits on \n alone. In later releases of Node, readline also ends a line at U+2028 and U+2029. */
async function* linesOf(path: string): AsyncGenerator<string, void> {
  const input = pipeline(createReadStream(path), createGunzip(), () => undefined);
  let line = '';
  for await (const chunk of input.setEncoding('utf8') as AsyncIterable<string>) {
    const [rest, ...beginnings] = chunk.split('\n');
    line += rest;
    for (const beginning of beginnings) {
      yield line;
      line = beginning;
    }
  }
}

async function refuseUnlessEmpty(sql: Sql): Promise<void> {
  await lockForTransaction(sql, 'intake');
  if ((await sql.table('store.files').count()) === 0) return;
  throw new Refusal(
    'This database already holds files, and a restore overwrites nothing. ' +
      'Point TAILWATCH_HOME at a new folder, or DATABASE_URL at an empty database.',
  );
}

/** Sets each table's sequence to go on after the restored ids. */
async function resumeNumbering(sql: Sql): Promise<void> {
  const numbered = await sql.query<{ table: string }>(
    `SELECT table_name AS table FROM information_schema.columns
     WHERE table_schema = 'store' AND column_name = 'id' AND is_identity = 'YES'`,
  );
  for (const { table: numberedTable } of numbered) {
    await sql.query(
      `SELECT setval(pg_get_serial_sequence($1, 'id'), max(id)) FROM ${storeTable(numberedTable)}`,
      [storeTable(numberedTable)],
    );
  }
}
