import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { withoutPasswords } from '../log';
import type { Workplace } from '../workplace';
import { addNotice } from './notices';
import { sendAtOnce } from './send-notices';

type Watcher = Omit<Workplace, 'db'>;

/** A file marks the outage, so that a service that keeps restarting sends only one alert. */
const markOf = ({ environment }: Watcher): string => join(environment.home, 'database-lost');
const lostSince = (watcher: Watcher): Promise<string | undefined> =>
  readFile(markOf(watcher), 'utf8').catch(() => undefined);

export async function tellDatabaseLost(watcher: Watcher, { message }: Error): Promise<void> {
  if (await lostSince(watcher)) return;
  const detail = { host: hostname(), reason: withoutPasswords(message) };
  if (!(await sendAtOnce(watcher, { event: 'database.lost', month: null, runId: null, detail })))
    return;
  await mkdir(watcher.environment.home, { recursive: true })
    .then(() => writeFile(markOf(watcher), new Date().toISOString()))
    .catch((error: Error) => watcher.log.warn(`The outage could not be noted: ${error.message}`));
}

export async function tellDatabaseBack(place: Workplace): Promise<void> {
  const since = await lostSince(place);
  if (!since) return;
  await addNotice(place.db, {
    event: 'database.restored',
    month: null,
    runId: null,
    detail: { host: hostname(), since },
  });
  await rm(markOf(place), { force: true });
}
