import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = resolve(__dirname, '../../../shared/data');

/** A path among the real market data, which is licensed and so lies outside the project. */
export const sharedData = (...names) => resolve(folder, ...names);

/** `describe` for tests that read the real data. Without it they are reported as skipped. */
export const describeWithSharedData = existsSync(folder)
  ? describe
  : (name, _body) => describe(name, () => test.skip('needs ../shared/data', _body));
