// Compiles the source into dist/. Arguments go to tsc.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';

// tsc leaves the output of a deleted source behind, and it would go into the package.
for (const name of existsSync('dist') ? readdirSync('dist', { recursive: true }) : []) {
  const source = name.replace(/\.(js|d\.ts)$/, '.ts');
  if (source !== name && !existsSync(source)) rmSync(`dist/${name}`);
}

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const { status } = spawnSync(process.execPath, [tsc, ...process.argv.slice(2)], {
  stdio: 'inherit',
});
if (status === 0) {
  chmodSync('dist/src/cli/main.js', 0o755);
  await import('./hash-methods.mjs');
}
process.exitCode = status ?? 1;
