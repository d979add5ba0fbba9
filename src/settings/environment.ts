import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where this installation keeps things. */
export interface Environment {
  /** The Postgres server to use; the embedded one when undefined. */
  readonly databaseUrl: string | undefined;
  readonly home: string;
  readonly inbox: string;
  readonly reports: string;
  readonly logs: string;
}

export function readEnvironment(variables: NodeJS.ProcessEnv = process.env): Environment {
  const home = resolve(variables.TAILWATCH_HOME || join(homedir(), '.tailwatch'));
  return {
    databaseUrl: variables.DATABASE_URL || undefined,
    home,
    inbox: join(home, 'inbox'),
    reports: join(home, 'reports'),
    logs: join(home, 'logs'),
  };
}
