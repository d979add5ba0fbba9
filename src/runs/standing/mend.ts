import type { Month } from '../../engine/calendar/month';
import type { RunRecord, TaskRecord } from '../run-record';

/** What an operator can do about a month in trouble. */
export interface Mend {
  readonly command: string;
  /** A sentence that ends with the command. */
  readonly advice: string;
}

const REPORT_ALL = 'tailwatch report --all';

export const MEND_FOR_LOST_REPORTS: Mend = {
  command: REPORT_ALL,
  advice: `To make the reports again: ${REPORT_ALL}`,
};

const REFRESH = 'tailwatch refresh';

export const MEND_FOR_STALE: Mend = {
  command: REFRESH,
  advice: `To bring it all up to date: ${REFRESH}`,
};

export const MEND_FOR_MONITOR: Mend = {
  command: 'tailwatch monitor',
  advice: 'To try again: tailwatch monitor',
};

/** For a month that `outdatedMonths` lists. */
export function mendForOutdated(month: Month): Mend {
  const command = `tailwatch rerun --month ${month}`;
  const cause = `The outcomes and changes of ${month} rest on older figures of an earlier month`;
  return { command, advice: `${cause}. To renew them: ${command}` };
}

export function mendForHeld({ id }: RunRecord): Mend {
  const command = `tailwatch approve ${id} --reason "…"`;
  return {
    command,
    advice: `Load the corrected file, or withdraw the wrong one. If the figures are right: ${command}`,
  };
}

/** What an operator should do about a run that did not reach its end. */
export function mendFor({ month, state }: RunRecord, tasks: readonly TaskRecord[]): Mend {
  if (state === 'superseded')
    return mendByRunning(month, 'The run was overtaken. To run the month as it is now');
  const refused = tasks.some((task) => task.refused);
  const command = `tailwatch rerun --month ${month}${refused ? ' --current' : ''}`;
  const first = refused ? 'Load the corrected file or change the settings, then' : 'To try again';
  return { command, advice: `${first}: ${command}` };
}

export function mendByRunning(month: Month, advice: string): Mend {
  const command = `tailwatch run --month ${month}`;
  return { command, advice: `${advice}: ${command}` };
}
