import type { ViewRow } from '../db/rows';
import { lastDayOf, type Month } from '../engine/calendar/month';
import { Refusal } from '../engine/refusal';
import type { InputFile } from '../ingest/dataset';
import { describeBreach } from '../runs/alerts/describe-alert';
import { lastNoticeId } from '../runs/alerts/notices';
import { sendNotices } from '../runs/alerts/send-notices';
import { concludeMonitor } from '../runs/monitor/conclude-monitor';
import { lastPublished, startMonitor } from '../runs/monitor/start-monitor';
import { loadFiles } from '../runs/planning/load-files';
import { readTasks } from '../runs/run-record';
import { resumeRun } from '../runs/planning/start-run';
import type { Workplace } from '../runs/workplace';
import { loadSettings } from '../settings/load-settings';
import { AMOUNT, digitsOf, percent } from '../vocabulary/formats';
import { className, classRank } from '../vocabulary/risk-classes';
import type { WorkOptions } from './options';
import { print, printReport, remark, warn } from './output/print';
import { printable, textTable } from './output/table';
import type { Session } from './session';
import { watchRun, withFiles, withWorkplace } from './workplace';

export function monitorFiles(
  session: Session,
  paths: readonly string[],
  { config, threads }: WorkOptions,
): Promise<void> {
  const settings = loadSettings(config);
  return withFiles(session, paths, settings, (named) => {
    const files = dailyFiles(named);
    return withWorkplace({ command: 'monitor', settings, threads, session }, (place) =>
      watch(place, files),
    );
  });
}

/** Keeps only the files of daily quotes. Any other file could change a month's figures. */
function dailyFiles(named: readonly InputFile[]): InputFile[] {
  const daily = named.filter(({ datasets }) => datasets.every(({ kind }) => kind.merge === 'day'));
  const others = named
    .filter((file) => !daily.includes(file))
    .map(({ name }) => `${name}: it is not a file of daily quotes alone.`);
  if (daily.length === 0 && others.length > 0)
    throw new Refusal(`${others.join('\n')}\nGive such files to \`tailwatch run\`.`);
  for (const other of others) warn(`${other} It is not loaded.`);
  return daily;
}

async function watch(place: Workplace, files: readonly InputFile[]): Promise<void> {
  const { db, settings } = place;
  const { month, started } = await db.transaction(async (sql) => {
    const published = await lastPublished(sql);
    if (!published)
      throw new Refusal(
        'No month is published, so there are no positions to revalue. Begin with `tailwatch run DIR`.',
      );
    await loadFiles(sql, files, settings, { tell: warn });
    const run = await startMonitor(sql, published);
    if (run?.state === 'failed') await resumeRun(sql, run);
    return { month: published.month, started: run };
  });
  if (!started)
    return print(
      `No daily quotes after ${lastDayOf(month)} are loaded (real and made-up files are not mixed), so there is nothing to revalue.`,
    );

  const run = await watchRun(place, started.id);
  if (run.state === 'failed') {
    process.exitCode = 1;
    for (const { error } of await readTasks(db, run.id)) if (error) remark(printable(error));
    return;
  }
  const after = await lastNoticeId(db);
  try {
    const { breaches, pages } = await concludeMonitor(place, run);
    print(await latestDay(place, month));
    for (const breach of breaches) print(`Alert: ${printable(describeBreach(breach).en)}`);
    printReport(pages);
  } finally {
    await sendNotices(place, { after });
  }
}

async function latestDay({ db }: Workplace, month: Month): Promise<string> {
  const rows = await db.query<ViewRow<'monitor'>>(
    `SELECT DISTINCT ON (risk_class) * FROM risk.monitor WHERE as_of = $1 AND bank = 'ALL' ORDER BY risk_class, day DESC`,
    [lastDayOf(month)],
  );
  const amounts = ['loss', 'var', 'loss_since_month_end', 'published_var', 'var_10_day'] as const;
  return [
    `Banking system on ${rows.at(0)?.day ?? 'the latest day'}, in 億元 (NT$100 million). Positions of ${month}, assumed unchanged.`,
    '',
    textTable(
      [
        'Risk',
        "Day's loss",
        '1-day VaR',
        'Loss since month-end',
        'Published VaR',
        '10-day VaR now',
        'Revalued',
      ],
      rows
        .sort((a, b) => classRank(a.risk_class) - classRank(b.risk_class))
        .map((row) => [
          className(row.risk_class).en,
          ...amounts.map((column) => digitsOf(row[column], AMOUNT)),
          percent(row.share_revalued, 0),
        ]),
    ),
    '',
  ].join('\n');
}
