import type { CommandDefinition } from '../command';
import { ingest } from './ingest';
import { rerun } from './rerun';
import { run } from './run';
import { sql } from './sql';
import { worker } from './worker';

/** Every command, in the order of the help. */
export const commands: readonly CommandDefinition[] = [
  // Running a month
  run,
  ingest,
  sql,

  // Input files

  // Models

  // Operations
  rerun,
  worker,
];
