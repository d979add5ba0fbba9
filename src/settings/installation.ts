import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function enclosingPackage(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : enclosingPackage(dirname(folder));
}

/** The folder that holds package.json, whether this runs from `dist/` or from source. */
export const packageRoot = enclosingPackage(__dirname);

export const { version } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as {
  version: string;
};
