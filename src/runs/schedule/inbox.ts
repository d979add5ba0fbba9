import fs from 'node:fs/promises';
import { extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DatabaseError } from 'pg';
import { audit } from '../../db/audit-log';
import { storable } from '../../db/storable';
import { lockForTransaction } from '../../db/locks';
import { Refusal } from '../../engine/refusal';
import { mayBeInput, readInputFiles } from '../../ingest/read-input-files';
import { addNotice } from '../alerts/notices';
import { loadFiles } from '../planning/load-files';
import type { Workplace } from '../workplace';

const REASON_SUFFIX = '.reason.txt';
/** The names that programs give to a copy in progress. */
const IN_TRANSIT = /\.(partial|filepart)$/i;

interface Arrival {
  readonly name: string;
  readonly changedMs: number;
  /** Differs once the file has been written to or replaced. */
  readonly signature: string;
}

/**
 * Loads the files in the inbox that have stopped changing, in the order they came, and moves each
 * to `loaded/` or, with its reason beside it, to `refused/`.
 */
export async function emptyInbox(place: Workplace): Promise<void> {
  const { environment, settings, stop } = place;
  await fs.mkdir(environment.inbox, { recursive: true });
  const arrivals = await listArrivals(environment.inbox);
  if (arrivals.length === 0) return;
  await sleep(1000 * settings.operations.schedule.settleSeconds, null, { signal: stop });
  for (const arrival of arrivals) {
    stop.throwIfAborted();
    await takeIn(place, arrival);
  }
}

/** The files that no scheduler has taken yet. */
export async function waitingFiles(inbox: string): Promise<{ file: string; since: string }[]> {
  const arrivals = await listArrivals(inbox).catch((): Arrival[] => []);
  return arrivals.map(({ name, changedMs }) => ({
    file: join(inbox, name),
    since: new Date(changedMs).toISOString(),
  }));
}

/** The files in `refused/`, each with the reason. */
export async function refusedFiles(inbox: string): Promise<{ file: string; reason: string }[]> {
  const folder = join(inbox, 'refused');
  const names = await fs.readdir(folder).catch((): string[] => []);
  return Promise.all(
    names
      .filter((name) => names.includes(name + REASON_SUFFIX))
      .map(async (name) => ({
        file: join(folder, name),
        reason: (await fs.readFile(join(folder, name + REASON_SUFFIX), 'utf8')).trim(),
      })),
  );
}

async function listArrivals(inbox: string): Promise<Arrival[]> {
  const names = (await fs.readdir(inbox))
    .filter((name) => mayBeInput(join(inbox, name)) && !IN_TRANSIT.test(name))
    .sort();
  const arrivals = await Promise.all(names.map((name) => inspect(inbox, name)));
  return arrivals.flatMap((arrival) => arrival ?? []).sort((a, b) => a.changedMs - b.changedMs);
}

async function inspect(inbox: string, name: string): Promise<Arrival | undefined> {
  const stats = await fs.stat(join(inbox, name)).catch(() => undefined);
  if (!stats?.isFile()) return undefined;
  const signature = [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
  return { name, changedMs: stats.ctimeMs, signature };
}

async function takeIn(
  { db, environment, log, settings }: Workplace,
  arrival: Arrival,
): Promise<void> {
  const { inbox } = environment;
  const { name } = arrival;
  // False if the file has been written to since it was listed, or another scheduler has taken it.
  const unchanged = async (): Promise<boolean> =>
    (await inspect(inbox, name))?.signature === arrival.signature;
  if (!(await unchanged())) return;
  try {
    const files = await readInputFiles([join(inbox, name)], {
      sources: settings.sources,
      tell: (note) => log.warn(note),
    });
    if (!(await unchanged())) return;
    const tell = (remark: string): void => log.warn(remark);
    const load = await db.transaction(async (sql) => {
      await lockForTransaction(sql, 'intake');
      return (await unchanged()) ? loadFiles(sql, files, settings, { tell }) : undefined;
    });
    if (!load) return;
    await moveTo(inbox, name, 'loaded');
    log.info(`File ${load.files[0].outcome}`, { file: name });
  } catch (error) {
    // A bad file is moved out, or it would block those behind it. After a lost database or a full
    // disk, the file stays for the next tick.
    if (!isFaultOfFile(error)) throw error;
    if (!(await unchanged())) return;
    const reason =
      error instanceof Refusal
        ? error.message
        : `${name}: it could not be loaded (${(error as Error).message}).`;
    await db.transaction(async (sql) => {
      await audit(sql, 'refusal', { file: name, reason });
      await addNotice(sql, {
        event: 'file.refused',
        month: null,
        runId: null,
        detail: { file: storable(name), reason: storable(reason) },
      });
    });
    await moveTo(inbox, name, 'refused', reason);
    log.error('File refused', { file: name, reason });
  }
}

/** A refusal, a reader that broke down, or a value that Postgres cannot take (classes 22, 23 and 54). */
function isFaultOfFile(error: unknown): boolean {
  if (error instanceof Refusal || error instanceof TypeError || error instanceof RangeError)
    return true;
  return error instanceof DatabaseError && /^(22|23|54)/.test(error.code ?? '');
}

/** Never overwrites: a second file of the same name gets a number. */
async function moveTo(inbox: string, name: string, shelf: string, reason?: string): Promise<void> {
  const folder = join(inbox, shelf);
  await fs.mkdir(folder, { recursive: true });
  const taken = new Set(await fs.readdir(folder));
  const extension = extname(name);
  const stem = name.slice(0, name.length - extension.length);
  let free = name;
  for (let copy = 2; taken.has(free); copy++) free = `${stem} (${copy})${extension}`;
  if (reason) await fs.writeFile(join(folder, free + REASON_SUFFIX), `${reason}\n`);
  await fs.rename(join(inbox, name), join(folder, free)).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
}
