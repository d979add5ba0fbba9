import type { ViewRow } from '../db/rows';
import { lastDayOf, type Month } from '../engine/calendar/month';
import { Refusal } from '../engine/refusal';
import type { InputFile } from '../ingest/dataset';
import { MONITOR_PAGE } from '../publish/folder/file-names';
import { lastPublished, planMonitors } from '../runs/monitor/due-monitors';
import { loadFiles } from '../runs/planning/load-files';
import { frontPaths } from '../runs/reports/front-pages';
import { readTasks } from '../runs/run-record';
import { bringUpToDate } from '../runs/upkeep/bring-up-to-date';
import type { Workplace } from '../runs/workplace';
import { loadSettings } from '../settings/load-settings';
import { AMOUNT, digitsOf, percent } from '../vocabulary/formats';
import { className, classRank } from '../vocabulary/risk-classes';
import { counted } from '../vocabulary/text';
import { printUpkeep, sendingAfter } from './keep-up';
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
  const { db, environment, settings } = place;
  await db.transaction(async (sql) => {
    if (!(await lastPublished(sql)))
      throw new Refusal(
        'No month is published, so there are no positions to revalue. Begin with `tailwatch run DIR`.',
      );
    await loadFiles(sql, files, settings, { tell: warn });
  });
  await sendingAfter(place, async () => {
    const upkeep = await bringUpToDate(place, {
      monitor: 'person',
      follow: (id) => watchRun(place, id),
    });
    const hasFigures = await printLatest(place);
    await printUpkeep(place, upkeep);
    if (hasFigures) printReport(frontPaths(environment.reports, MONITOR_PAGE));
  });
}

/** Prints the system's latest day, or why there is none. Gives whether there is. */
async function printLatest(place: Workplace): Promise<boolean> {
  const { db } = place;
  const published = await lastPublished(db);
  const plan = (await planMonitors(db, true)).find((one) => one.published.id === published?.id);
  if (!plan?.latest) {
    const after = published ? ` after ${lastDayOf(published.month)}` : '';
    print(
      `No daily quotes${after} are loaded (real and made-up files are not mixed), so there is nothing to revalue.`,
    );
    return false;
  }
  if (plan.latest.state === 'failed') {
    process.exitCode = 1;
    for (const { error } of await readTasks(db, plan.latest.id))
      if (error) remark(printable(error));
    return false;
  }
  const { month } = plan.published;
  print(await latestDay(place, month));
  const open = await db.table('store.alerts').where({ month, retraction_id: null }).count();
  if (open > 0)
    print(`${counted(open, 'alert is', 'alerts are')} open. The view risk.alerts lists them.`);
  return true;
}

async function latestDay({ db }: Workplace, month: Month): Promise<string> {
  const rows = await db.query<ViewRow<'monitor'>>(
    `SELECT DISTINCT ON (risk_class) * FROM risk.monitor WHERE as_of = $1 AND bank = 'ALL' ORDER BY risk_class, day DESC`,
    [lastDayOf(month)],
  );
  const amounts = [
    'loss',
    'var',
    'loss_since_month_end',
    'loss_10_day',
    'published_var',
    'var_10_day',
  ] as const;
  return [
    `Banking system on ${rows.at(0)?.day ?? 'the latest day'}, in 億元 (NT$100 million). Positions of ${month}, assumed unchanged.`,
    '',
    textTable(
      [
        'Risk',
        "Day's loss",
        '1-day VaR',
        'Since month-end',
        'Last 10 days',
        'Published VaR',
        '10-day VaR now',
        'Revalued',
      ],
      rows
        .sort((a, b) => classRank(a.risk_class) - classRank(b.risk_class))
        .map((row) => [
          className(row.risk_class).en + (row.suspect ? ' ?' : ''),
          ...amounts.map((column) => digitsOf(row[column], AMOUNT)),
          percent(row.share_revalued, 0),
        ]),
    ),
    ...(rows.some(({ suspect }) => suspect) ? ['? A suspect quote is left out.'] : []),
    '',
  ].join('\n');
}
