import { createHash, randomBytes } from 'node:crypto';
import { renameSync } from 'node:fs';
import { mkdir, readdir, rename, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join, resolve } from 'node:path';

const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
const DRAFT_NAME = /^\.draft-([\da-f]{8})-(\d+)-[\da-f]+$/;

/** No report takes this long, so an older draft is abandoned, whichever machine began it. */
const ABANDONED_AFTER_MS = 3_600_000;
const MOST_SWAPS = 20;

function draftIn(folder: string): string {
  return join(folder, `.draft-${MACHINE}-${process.pid}-${randomBytes(6).toString('hex')}`);
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function remove(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true });
}

/**
 * Removes the drafts of writers that have died. A draft that cannot be removed is harmless, so it is
 * skipped.
 */
export async function clearAbandonedDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const [, machine, pid] = DRAFT_NAME.exec(name) ?? [];
    if (!machine) continue;
    try {
      const age = Date.now() - (await stat(join(folder, name))).mtimeMs;
      if (age < ABANDONED_AFTER_MS && (machine !== MACHINE || isAlive(Number(pid)))) continue;
      // Rename before removing: a writer that is still alive then fails, and cannot publish a
      // partial draft.
      const taken = draftIn(folder);
      await rename(join(folder, name), taken);
      await remove(taken);
    } catch {
      continue;
    }
  }
}

/** A folder cannot be renamed over one that holds files, so the old one is moved aside first. */
function swapIn(draft: string, target: string, aside: () => string): void {
  for (let swaps = 1; ; swaps++) {
    try {
      return renameSync(draft, target);
    } catch (error) {
      const occupied = ['ENOTEMPTY', 'EEXIST', 'EPERM'].includes(codeOf(error));
      if (!occupied || swaps === MOST_SWAPS) throw error;
    }
    try {
      renameSync(target, aside());
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error;
    }
  }
}

/**
 * Has `write` make a file or a folder under a hidden name, and then renames it to `name`. A reader
 * finds the whole of the old one or the whole of the new one, never a part or a mixture.
 * `around` is given the renaming to call, so that it can do so under a lock.
 */
export async function writeWhole(
  folder: string,
  name: string,
  write: (draft: string) => Promise<void>,
  around: (draft: string, swap: () => void) => Promise<void> | void = (_, swap) => swap(),
): Promise<void> {
  const leftovers: string[] = [];
  const newDraft = (): string => leftovers[leftovers.push(draftIn(folder)) - 1];
  try {
    const draft = newDraft();
    await write(draft);
    const target = resolve(folder, name);
    await mkdir(dirname(target), { recursive: true });
    await around(draft, () => swapIn(draft, target, newDraft));
  } finally {
    await Promise.allSettled(leftovers.map(remove));
  }
}
