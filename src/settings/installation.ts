import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function enclosingPackage(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : enclosingPackage(dirname(folder));
}

/** The folder that holds package.json, whether this runs from `dist/` or from source. */
export const packageRoot = enclosingPackage(__dirname);

function versionIn(folder: string): string {
  const manifest = readFileSync(join(folder, 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

export const version = versionIn(packageRoot);

/** The installed version of a dependency, without loading it. */
export function libraryVersion(name: string): string {
  return versionIn(enclosingPackage(dirname(require.resolve(name))));
}
