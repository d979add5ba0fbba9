import { join } from 'node:path';
import { Piscina } from 'piscina';
import { packageRoot } from '../../settings/installation';
import type { Language } from '../../vocabulary/text';
import { html } from '../page/html';
import type { Section } from '../page/page';
import type { Run } from '../reading/run';
import type { Sheets } from './workbook';

const IDLE_MS = 30_000;

let pool: Piscina | undefined;

/** Starts the thread that makes the workbooks, which has a large library to load. It ends when idle. */
export function workbookThread(): (
  run: Run,
  sections: readonly Section[],
) => Promise<Record<Language, Uint8Array>> {
  pool ??= new Piscina({
    filename: join(packageRoot, 'dist/src/publish/pages/workbook.js'),
    name: 'workbooks',
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: IDLE_MS,
  }).on('error', () => undefined);
  const thread = pool;
  thread.run(undefined, { name: 'load' }).catch(() => undefined);
  return (run, sections) => {
    const sheets: Sheets = {
      run,
      sheets: sections.map(({ title, body }) => ({ title, tables: html`${body}`.tables })),
    };
    return thread.run(sheets) as Promise<Record<Language, Uint8Array>>;
  };
}
