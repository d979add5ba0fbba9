import type { Database } from '../db/database';
import type { Environment } from '../settings/environment';
import type { Settings } from '../settings/load-settings';
import type { Log } from './log';

/** What a command needs in order to run months. */
export interface Workplace {
  readonly db: Database;
  readonly environment: Environment;
  readonly settings: Settings;
  readonly log: Log;
  /** Aborted when the process is asked to stop. */
  readonly stop: AbortSignal;
}
