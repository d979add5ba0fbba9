import type { Sql } from '../../db/database';
import { addMonths, type Month, monthRange } from '../../engine/calendar/month';
import { Refusal } from '../../engine/refusal';
import type { DatasetKind } from '../../ingest/dataset';
import { datasetKinds, marketKind } from '../../ingest/dataset-kinds';
import { hasPositions, type InputChoice } from '../../ingest/store/choose-inputs';
import {
  type Delivery,
  filedMonths,
  type FileLog,
  kindNamed,
  readFileLog,
} from '../../ingest/store/file-log';
import { completeness } from '../../ingest/store/month-ends';
import { runSettingsOf, type Settings } from '../../settings/load-settings';
import type { ScheduleSettings } from '../../settings/sections/operations';
import { CLASSES, RISK_CLASSES } from '../../vocabulary/risk-classes';
import { planMonth } from '../planning/month-inputs';
import { findRuns, isLive, readRunDefinition, type RunRecord } from '../run-record';
import { dateIn, deadlineOf, lastEndedMonth, thisMonth } from './deadline';

/** What the scheduler and `status` need to know of a month. */
export interface MonthSurvey {
  readonly month: Month;
  /** Its newest official run that has been neither withdrawn nor replaced. */
  readonly run: RunRecord | undefined;
  /** Its newest official run, whatever its standing. */
  readonly newest: RunRecord | undefined;
  readonly current: RunRecord | undefined;
  /** The kinds of input in `operations.schedule.expect` that the month still lacks. */
  readonly missing: readonly string[];
  readonly deadline: string;
  /** Incomplete and unpublished after its deadline, while a scheduler is in use. */
  readonly overdue: boolean;
  /** Complete, and either never run or with files that have changed since. */
  readonly due: boolean;
}

/** Limits the overdue alerts if the clock jumps years ahead. */
const MOST_EMPTY_MONTHS = 12;

export function checkExpectedKinds({ expect }: ScheduleSettings): void {
  const names: string[] = datasetKinds.map((kind) => kind.name);
  const unknown = expect.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new Refusal(
    `operations.schedule.expect: "${unknown}" is not a kind of input. Choose from ${names.join(', ')}.`,
  );
}

/**
 * Every month that has exposures or a run, that can be run on positions carried forward, or that a
 * scheduler is expecting, oldest first. It is worked out from the database alone, so nothing is
 * missed after downtime.
 */
export async function surveyMonths(sql: Sql, inForce: Settings, now: Date): Promise<MonthSurvey[]> {
  const [{ schedule }, settings] = [inForce.operations, runSettingsOf(inForce)];
  checkExpectedKinds(schedule);
  const today = dateIn(schedule.timeZone, now);
  const lastEnded = lastEndedMonth(today);
  const log = await readFileLog(sql);
  const runs = await findRuns(sql, { kind: 'official' });
  const [watch] = await sql.table('store.watch').select('since');
  const filed = filedMonths(log);
  const lastPublished =
    runs
      .flatMap(({ isCurrent, month }) => (isCurrent ? month : []))
      .sort()
      .at(-1) ?? '';
  // A month with no files is no longer expected once a later month is published.
  const expected = (watch ? expectedMonths(watch.since, lastEnded) : []).filter(
    (month) => month > lastPublished,
  );
  const carried = filed
    .flatMap((month) => monthRange(month, addMonths(month, settings.carryForwardMonths)))
    .filter((month) => month <= lastEnded);
  const certain = new Set([...filed, ...expected, ...runs.filter(isLive).map((run) => run.month)]);

  const surveys: MonthSurvey[] = [];
  for (const month of [...new Set([...certain, ...carried])].sort()) {
    const own = runs.filter((run) => run.month === month);
    const current = own.find(({ isCurrent }) => isCurrent);
    const plan = await planMonth(sql, log, month, { settings, afresh: { settings: false } });
    const deadline = deadlineOf(month, schedule);
    // Until the deadline the month waits for the banks' own filings, and no positions are carried
    // forward.
    const late = today > deadline || current !== undefined;
    const missing = schedule.expect.filter(
      (name) => !isThere(kindNamed(name), plan.choice, log, late),
    );
    if (!certain.has(month) && missing.length > 0) continue;
    const waiting = !late && plan.choice.inputs.some(({ lastMonth }) => lastMonth < month);
    const isNew = plan.isNew && hasPositions(plan.choice) && month <= thisMonth(inForce, now);
    // If the month was published without some kind of input, a correction is run without that kind
    // too.
    const lacked = current ? await kindsLacking(sql, current, missing) : [];
    surveys.push({
      month,
      run: own.findLast(isLive),
      newest: own.at(-1),
      current,
      missing,
      deadline,
      overdue: Boolean(watch) && missing.length > 0 && !current && today > deadline,
      due: isNew && !waiting && missing.length === lacked.length,
    });
  }
  return surveys;
}

/** Those of the missing kinds of input that a run did without. */
async function kindsLacking(
  sql: Sql,
  run: RunRecord,
  missing: readonly string[],
): Promise<string[]> {
  if (missing.length === 0) return [];
  const { inputs } = (await readRunDefinition(sql, run.id)).versions;
  const unused = (name: string): boolean => !inputs.some(({ kind }) => kind.name === name);
  const ofAbsentClass = (name: string): boolean =>
    RISK_CLASSES.some((one) => CLASSES[one].market === name && unused(CLASSES[one].exposures));
  return missing.filter((name) => unused(name) || ofAbsentClass(name));
}

function expectedMonths(since: Month, lastEnded: Month): Month[] {
  const recent = monthRange(addMonths(lastEnded, 1 - MOST_EMPTY_MONTHS), lastEnded);
  return recent.filter((month) => month >= since || month === lastEnded);
}

function isThere(
  kind: DatasetKind,
  { month, inputs, offered, madeUp }: InputChoice,
  log: FileLog,
  mayCarry: boolean,
): boolean {
  const own = inputs.filter((input) => input.kind === kind);
  if (kind.span !== 'history') return own.some(({ lastMonth }) => mayCarry || lastMonth === month);
  const reaches = ({ datasetId, coverage }: Delivery): boolean =>
    own.some((input) => input.datasetId === datasetId) &&
    coverage.some(({ last }) => last === null || last >= month);
  if (offered.some(reaches)) return true;
  const riskClass = RISK_CLASSES.find((name) => marketKind(name) === kind);
  const daily = riskClass
    ? [
        ...completeness(
          log.filter((one) => !one.trial && one.madeUp === madeUp),
          riskClass,
          month,
        ).values(),
      ]
    : [];
  return daily.length > 0 && !daily.includes(false);
}
