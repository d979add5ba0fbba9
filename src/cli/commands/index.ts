import type { CommandDefinition } from '../command';
import { backfill } from './backfill';
import { db } from './db';
import { diff } from './diff';
import { fit } from './fit';
import { init } from './init';
import { schedule } from './schedule';
import { status } from './status';
import { verify } from './verify';
import { check } from './check';
import { ingest } from './ingest';
import { report } from './report';
import { rerun } from './rerun';
import { run } from './run';
import { sql } from './sql';
import { template } from './template';
import { worker } from './worker';
import { evaluate } from './evaluate';

/** Every command, in the order of the help. */
export const commands: readonly CommandDefinition[] = [
  // Running a month
  run,
  ingest,
  sql,
  report,

  // Input files
  check,
  template,

  // Models
  evaluate,
  fit,

  // Operations
  status,
  rerun,
  backfill,
  verify,
  diff,
  schedule,
  worker,
  db,
  init,
];
