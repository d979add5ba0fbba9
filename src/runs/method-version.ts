import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { libraryVersion, packageRoot, version } from '../settings/installation';

/** The build writes this file; see scripts/hash-methods.mjs. */
function hashOfMethods(): string {
  const { code, libraries } = JSON.parse(
    readFileSync(join(packageRoot, 'dist/methods.json'), 'utf8'),
  ) as { code: string; libraries: string[] };
  const parts = [code, ...libraries.map(libraryVersion)];
  return createHash('sha256').update(parts.join()).digest('hex').slice(0, 10);
}

/**
 * The release, and a hash of the code and the libraries that compute figures. A number raised by hand
 * could be forgotten, and a result of the old method would then be reused.
 */
export const METHOD_VERSION = `${version}+${hashOfMethods()}`;
