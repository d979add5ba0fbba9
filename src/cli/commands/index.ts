import type { CommandDefinition } from '../command';
import { approve } from './approve';
import { backfill } from './backfill';
import { check } from './check';
import { confirm } from './confirm';
import { db } from './db';
import { diff } from './diff';
import { evaluate } from './evaluate';
import { fit } from './fit';
import { ingest } from './ingest';
import { init } from './init';
import { monitor } from './monitor';
import { refresh } from './refresh';
import { report } from './report';
import { rerun } from './rerun';
import { run } from './run';
import { schedule } from './schedule';
import { sql } from './sql';
import { status } from './status';
import { template } from './template';
import { verify } from './verify';
import { withdraw } from './withdraw';
import { worker } from './worker';

/** Every command, in the order of the help. */
export const commands: readonly CommandDefinition[] = [
  // Running a month
  run,
  ingest,
  sql,
  report,
  monitor,

  // Input files
  check,
  template,

  // Models
  evaluate,
  fit,

  // Operations
  status,
  approve,
  withdraw,
  confirm,
  rerun,
  refresh,
  backfill,
  verify,
  diff,
  schedule,
  worker,
  db,
  init,
];
