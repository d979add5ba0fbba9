import type { Sql } from '../../db/database';
import { addMonths, type Month, monthRange } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import { datasetKinds } from '../../ingest/dataset-kinds';
import { readCatalogue, snapshotMonths, type StoredDataset } from '../../ingest/store/catalogue';
import { chooseVersions, type Selection } from '../../ingest/store/choose-versions';
import type { ScheduleSettings } from '../../settings/sections/operations';
import { findRuns, readRunVersions, type RunRecord } from '../runs/run-record';
import { dateIn, deadlineOf, lastEndedMonth } from './deadline';

/** Where a month stands. */
export interface MonthSurvey {
  readonly month: Month;
  /** Its newest run that is not a trial. */
  readonly run: RunRecord | undefined;
  readonly published: boolean;
  /** The expected kinds of input that do not reach it yet. */
  readonly missing: readonly string[];
  readonly deadline: string;
  /** Incomplete and unpublished after its deadline, while a scheduler is in use. */
  readonly overdue: boolean;
  /** Complete, and either never run or with a file newer than its run. */
  readonly due: boolean;
}

/** So that a clock that leaps years ahead does not raise an alarm for every month between. */
const MOST_EMPTY_MONTHS = 12;

export function checkExpectedKinds({ expect }: ScheduleSettings): void {
  const names = datasetKinds.map((kind) => kind.name);
  const unknown = expect.find((name) => !names.some((known) => known === name));
  if (unknown === undefined) return;
  throw new Refusal(
    `operations.schedule.expect: "${unknown}" is not a kind of input. Choose from ${names.join(', ')}.`,
  );
}

/**
 * Every month that has exposures or a run, and those that a scheduler has been expecting, oldest
 * first. It rests on the database alone, so nothing is missed after downtime.
 */
export async function surveyMonths(
  sql: Sql,
  schedule: ScheduleSettings,
  now: Date,
): Promise<MonthSurvey[]> {
  checkExpectedKinds(schedule);
  const today = dateIn(schedule.timeZone, now);
  const catalogue = await readCatalogue(sql);
  const runs = await findRuns(sql, 'NOT trial');
  const [watch] = await sql.query<{ since: Month }>('SELECT since FROM store.watch');
  const filed = snapshotMonths(catalogue.filter((dataset) => !dataset.trialOnly));
  const expected = watch ? expectedMonths(watch.since, lastEndedMonth(today)) : [];
  const months = [...new Set([...filed, ...expected, ...runs.map((run) => run.month)])].sort();
  const byId = new Map(catalogue.map((dataset) => [dataset.id, dataset]));
  const datasetOf = (input: Selection): StoredDataset => byId.get(input.datasetId) as StoredDataset;

  /** A later file of a kind that stands for all months, or is new, reopens only the latest one. */
  async function hasNews(run: RunRecord, inputs: readonly Selection[]): Promise<boolean> {
    const news = inputs.filter((input) => datasetOf(input).load > run.latestLoad);
    if (news.length === 0) return false;
    if (run.state !== 'published' || run.month === filed.at(-1)) return true;
    const used = (await readRunVersions(sql, run)).inputs.map((input) => input.kind);
    return news.some(
      (input) =>
        datasetOf(input).coverage.some(({ last }) => last === run.month) ||
        (input.kind.span === 'history' && used.includes(input.kind)),
    );
  }

  const surveys: MonthSurvey[] = [];
  for (const month of months) {
    const run = runs.findLast((candidate) => candidate.month === month);
    const published = runs.some((candidate) => candidate.month === month && candidate.isCurrent);
    const { inputs } = chooseVersions(catalogue, month);
    const missing = schedule.expect.filter(
      (name) =>
        !inputs.some((input) => input.kind.name === name && reaches(datasetOf(input), month)),
    );
    const deadline = deadlineOf(month, schedule);
    const overdue = Boolean(watch) && missing.length > 0 && !published && today > deadline;
    const complete = missing.length === 0 && filed.includes(month);
    const due = complete && (!run || (await hasNews(run, inputs)));
    surveys.push({ month, run, published, missing, deadline, overdue, due });
  }
  return surveys;
}

function expectedMonths(since: Month, lastEnded: Month): Month[] {
  const recent = monthRange(addMonths(lastEnded, 1 - MOST_EMPTY_MONTHS), lastEnded);
  return recent.filter((month) => month >= since || month === lastEnded);
}

function reaches({ kind, coverage }: StoredDataset, month: Month): boolean {
  return kind.span !== 'history' || coverage.some(({ last }) => last === null || last >= month);
}
