import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LANGUAGES, type Text } from '../../vocabulary/text';
import { writeWhole } from './drafts';

/**
 * Like `Promise.all`, but rejects only once every write has ended, so that no draft is removed while
 * in use.
 */
export async function allEnded(writes: readonly Promise<unknown>[]): Promise<void> {
  await Promise.allSettled(writes);
  await Promise.all(writes);
}

/** Writes a file in each language. Flushed, so that a power cut after the rename cannot leave one empty. */
export function writeBoth(
  folder: string,
  file: Text,
  content: Record<keyof Text, string | Uint8Array>,
): Promise<void> {
  return allEnded(
    LANGUAGES.map((language) =>
      writeFile(join(folder, file[language]), content[language], { flush: true }),
    ),
  );
}

/** Replaces a page in each language, so that a reader never finds one half written. */
export async function replacePage(folder: string, file: Text, page: Text): Promise<void> {
  for (const language of LANGUAGES) {
    await writeWhole(folder, file[language], (draft) =>
      writeFile(draft, page[language], { flush: true }),
    );
  }
}
