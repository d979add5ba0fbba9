// Compiles the source into dist/, unless that is newer. Arguments go to tsc.
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';

// Written last, and only by a build that checked the types. A folder changes when a file leaves it.
const STAMP = 'dist/.built';
const SOURCES = [
  'src',
  'scripts',
  'knexfile.ts',
  'tsconfig.json',
  'package.json',
  'package-lock.json',
];
const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = [
  ...SOURCES,
  ...['src', 'scripts'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
  ),
];
const flags = process.argv.slice(2);
if (flags.length === 0 && sources.every((path) => changed(path) < changed(STAMP))) process.exit();
rmSync(STAMP, { force: true });
const began = new Date();

// tsc leaves the output of a deleted source behind, and it would go into the package.
for (const name of existsSync('dist') ? readdirSync('dist', { recursive: true }) : []) {
  const source = name.replace(/\.(js|d\.ts)$/, '.ts');
  if (source !== name && !existsSync(source)) rmSync(`dist/${name}`);
}

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const { status } = spawnSync(process.execPath, [tsc, ...flags], {
  stdio: 'inherit',
});
if (status === 0) {
  chmodSync('dist/src/cli/main.js', 0o755);
  await import('./hash-methods.mjs');
  if (flags.length === 0) {
    writeFileSync(STAMP, '');
    utimesSync(STAMP, began, began);
  }
}
process.exitCode = status ?? 1;
