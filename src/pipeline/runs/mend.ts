import type { RunRecord, TaskRecord } from './run-record';

export interface Mend {
  readonly command: string;
  /** A sentence that ends with the command. */
  readonly advice: string;
}

/** What an operator should do about a run that did not reach its end. */
export function mendFor({ month }: RunRecord, tasks: readonly TaskRecord[]): Mend {
  const refused = tasks.some((task) => task.refused);
  const command = `tailwatch rerun --month ${month}${refused ? ' --current' : ''}`;
  const first = refused ? 'Load the corrected file or change the settings, then' : 'To try again';
  return { command, advice: `${first}: ${command}` };
}
