import { lastDayOf } from '../../engine/calendar/month';
import { MONTH_STATES, type Status } from '../../runs/audit/status';

type Sample = readonly [value: number | boolean, labels?: Readonly<Record<string, string>>];

/** One gauge's lines, with label values escaped as the format requires. */
function gauge(name: string, help: string, samples: readonly Sample[]): string[] {
  const lines = samples.map(([value, labels = {}]) => {
    const pairs = Object.entries(labels).map(
      ([key, text]) => `${key}="${text.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')}"`,
    );
    return `tailwatch_${name}${pairs.length > 0 ? `{${pairs.join()}}` : ''} ${Number(value)}`;
  });
  return [`# HELP tailwatch_${name} ${help}`, `# TYPE tailwatch_${name} gauge`, ...lines];
}

const seconds = (moment: string): number => Math.floor(Date.parse(moment) / 1000);

/** The status in Prometheus's text format. Null means that the database could not be reached. */
export function prometheusText(status: Status | null): string {
  const up = gauge('up', 'Whether the database answered.', [[status !== null]]);
  if (!status) return up.join('\n');
  const { months, scheduler, waitingFiles, refusedFiles } = status;
  const latest = months.findLast(({ publishedRunId }) => publishedRunId !== null);
  return [
    ...up,
    ...gauge('ok', 'Whether nothing needs an operator.', [[status.ok]]),
    ...gauge('workers', 'Workers that are alive.', [[status.workers]]),
    ...gauge('scheduler_running', 'Whether a scheduler service is connected.', [
      [scheduler.running],
    ]),
    ...gauge(
      'scheduler_last_tick_timestamp_seconds',
      'When a scheduler last began a tick.',
      scheduler.lastTick ? [[seconds(scheduler.lastTick)]] : [],
    ),
    ...gauge('waiting_files', 'Files in the inbox that have not been taken.', [
      [waitingFiles.length],
    ]),
    ...gauge(
      'oldest_waiting_file_timestamp_seconds',
      'When the oldest of them came.',
      waitingFiles.slice(0, 1).map(({ since }) => [seconds(since)]),
    ),
    ...gauge('stale', 'Pages, comparisons, monitors and alerts that are out of date.', [
      [status.stale.length],
    ]),
    ...gauge('monitor_troubles', 'Failures of the monitor, and suspect daily quotes.', [
      [status.monitor.length],
    ]),
    ...gauge('open_queries', "Open queries on banks' returns.", [
      [months.flatMap(({ queries }) => queries).length],
    ]),
    ...gauge('refused_files', 'Files in inbox/refused.', [[refusedFiles.length]]),
    ...gauge(
      'months',
      'Months in each state.',
      MONTH_STATES.map((state) => [months.filter((one) => one.state === state).length, { state }]),
    ),
    ...gauge(
      'month_needs_operator',
      'A month that needs an operator, with its state.',
      months.flatMap(({ month, state, mend }): Sample[] => (mend ? [[1, { month, state }]] : [])),
    ),
    ...gauge(
      'latest_published_month_timestamp_seconds',
      'The last day of the latest published month.',
      latest ? [[seconds(lastDayOf(latest.month))]] : [],
    ),
  ].join('\n');
}
