import type { CommandDefinition } from '../command';
import { check } from './check';
import { ingest } from './ingest';
import { rerun } from './rerun';
import { run } from './run';
import { sql } from './sql';
import { template } from './template';
import { worker } from './worker';

/** Every command, in the order of the help. */
export const commands: readonly CommandDefinition[] = [
  // Running a month
  run,
  ingest,
  sql,

  // Input files
  check,
  template,

  // Models

  // Operations
  rerun,
  worker,
];
