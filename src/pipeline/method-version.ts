import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot, version } from '../settings/installation';

/** What a stage's `compute` runs. The `quality` stage's checks live beside the readers. */
const METHOD_FOLDERS = ['engine', 'vocabulary', 'pipeline/stages', 'ingest/quality'];

function hashOfMethods(): string {
  const hash = createHash('sha256');
  for (const folder of METHOD_FOLDERS.map((name) => join(packageRoot, 'dist/src', name))) {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    for (const name of names.filter((file) => file.endsWith('.js')).sort()) {
      hash.update(readFileSync(join(folder, name)));
    }
  }
  return hash.digest('hex').slice(0, 10);
}

/**
 * The release, and a hash of the code that computes figures. A number raised by hand could be
 * forgotten, and a result of the old method would then be reused.
 */
export const METHOD_VERSION = `${version}+${hashOfMethods()}`;
