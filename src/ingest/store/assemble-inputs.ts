import type { Sql } from '../../db/database';
import { addMonths } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import type { RunSettings } from '../../settings/settings';
import {
  forEachClass,
  isPriceClass,
  RISK_CLASSES,
  type RiskClass,
} from '../../vocabulary/risk-classes';
import { type DatasetKind, factorOf, type Flag, type HeldRow } from '../dataset';
import { bookPositions, dailyKind, exposureKind, marketKind } from '../dataset-kinds';
import { type InputChoice, type Selection, selectionOf, signatureOf } from './choose-inputs';
import type { FileLog } from './file-log';
import { type Question, reviewLayouts } from './layouts';
import { completeness, type DailySource, MONTH_END_LOOKBACK_DAYS, monthEnds } from './month-ends';
import { readSelection, readSelections } from './read-selections';
import { type ReadReturn, reconcile } from './reconcile';
import { storeDerived } from './store-files';

/** The input data that a run reads, as stored with the run. */
export interface RunVersions {
  readonly inputs: readonly Selection[];
  /** The inputs' previous versions, for finding restated history and amounts in the wrong unit. */
  readonly earlier: readonly Selection[];
  readonly madeUp: boolean;
  /** The number of the newest load when the inputs were chosen. */
  readonly latestLoad: number;
  /** Null for a run of release 0.1.0. */
  readonly intake: Intake | null;
}

export interface Intake {
  /** `signatureOf` the choice of files. */
  readonly signature: string;
  /** The ids of the deliveries that the inputs were chosen from. */
  readonly seen: readonly number[];
  readonly flags: readonly Flag[];
  /** What approving the run confirms. Absent for a run of release 0.2.0. */
  readonly questions?: readonly Question[];
}

interface AssemblyOptions {
  readonly settings: RunSettings;
  /** A later daily quote shows that the month is complete, even if the run does not read its file. */
  readonly log: FileLog;
}

/**
 * Turns a choice of files into a run's inputs; call it in a transaction. Derived rows (a system
 * total adjusted for later returns, and month-ends taken from daily quotes) are stored as datasets
 * with no file.
 */
export async function assembleInputs(
  sql: Sql,
  choice: InputChoice,
  { settings, log }: AssemblyOptions,
): Promise<RunVersions> {
  const { month, earlier, madeUp, offered } = choice;
  let inputs = [...choice.inputs];
  const flags = await readersFlags(sql, choice);
  const read: ReadReturn = async (from, banks) => {
    const everyBank = log
      .find(({ datasetId }) => datasetId === from.delivery.datasetId)!
      .coverage.flatMap(({ series }) => series);
    const selection = selectionOf(from, banks ?? everyBank, month);
    const dated = from.delivery.coverage.every(({ last }) => last !== null);
    return readSelection(
      sql,
      dated && from.month ? { ...selection, lastMonth: from.month } : selection,
    );
  };

  for (const [kind, merge] of choice.merges) {
    const { total, flags: found } = await reconcile(kind, merge, month, read);
    flags.push(...found);
    if (!total) continue;
    inputs = inputs.map((one) =>
      one.kind === kind ? { ...one, series: one.series.filter((name) => name !== ALL) } : one,
    );
    const datasetId = await storeDerived(sql, { kind, rows: total });
    inputs.push({ ...selectionOf(merge.total!, [ALL], month), datasetId });
  }

  const wanted = await wantedFactors(sql, inputs, settings);
  const daily = new Map<DatasetKind, DailySource['daily']>();
  const quotes = log.filter(
    (one) => offered.includes(one) || (!one.trial && one.madeUp === madeUp),
  );
  for (const riskClass of RISK_CLASSES.filter((name) => wanted[name].size > 0)) {
    const [kind, market]: DatasetKind[] = [dailyKind(riskClass), marketKind(riskClass)];
    if (!inputs.some((one) => one.kind === kind)) continue;
    daily.set(
      kind,
      daily.get(kind) ??
        (await readSelections<DailySource['daily'][number]>(
          sql,
          kind,
          inputs,
          MONTH_END_LOOKBACK_DAYS,
        )),
    );
    const { rows, flags: found } = monthEnds({
      riskClass,
      month,
      firstMonth: addMonths(month, 1 - settings.historyMonths),
      daily: daily.get(kind)!,
      monthly: await readSelections<DailySource['monthly'][number]>(sql, market, inputs),
      wanted: wanted[riskClass],
      complete: completeness(quotes, riskClass, month),
    });
    flags.push(...found);
    if (rows.length === 0) continue;
    const datasetId = await storeDerived(sql, { kind: market, rows });
    inputs.push({
      datasetId,
      kind: market,
      series: [...new Set(rows.map(factorOf))],
      firstMonth: null,
      lastMonth: month,
    });
  }
  // A daily history is slow to read. Only a trading book looks further back than stressed VaR.
  if (!inputs.some(({ kind }) => kind === bookPositions)) {
    const [firstMonth] = [
      addMonths(month, -settings.historyMonths),
      settings.capital.stressSince,
    ].sort();
    inputs = inputs.map((one) => (one.kind.merge === 'day' ? { ...one, firstMonth } : one));
  }
  const used = new Set(choice.inputs.map(({ datasetId }) => datasetId));
  // A file that was loaded twice is reviewed under the name that it had last.
  const deliveries = new Map(
    offered.filter(({ datasetId }) => used.has(datasetId)).map(({ sha256, id }) => [sha256, id]),
  );
  const { questions, flags: ofLayouts } = await reviewLayouts(
    sql,
    log,
    new Set(deliveries.values()),
    ({ months }) => months.includes(month),
  );
  flags.push(...ofLayouts);
  const seen = [...new Set(offered.map(({ id }) => id))];
  return {
    inputs,
    earlier,
    madeUp,
    latestLoad: log.at(-1)?.load ?? 0,
    intake: { signature: signatureOf(choice), seen, flags, questions },
  };
}

/** The factors that are reported, their proxies, and the currencies of the ladders. */
async function wantedFactors(
  sql: Sql,
  inputs: readonly Selection[],
  settings: RunSettings,
): Promise<Record<RiskClass, Set<string>>> {
  const wanted = forEachClass(() => new Set<string>());
  if (!inputs.some(({ kind }) => kind.merge === 'day')) return wanted;
  for (const riskClass of RISK_CLASSES) {
    for (const factor of new Set(
      (await readSelections<HeldRow>(sql, exposureKind(riskClass), inputs)).map(factorOf),
    )) {
      wanted[riskClass].add(settings[riskClass].proxies[factor] ?? factor);
      if (!isPriceClass(riskClass)) wanted.fx.add(factor);
    }
  }
  return wanted;
}

/** The flags stored when the files were read, for the series and banks that this run uses. */
async function readersFlags(sql: Sql, { inputs, offered, month }: InputChoice): Promise<Flag[]> {
  const stored = await sql
    .table('store.datasets')
    .whereIn(
      'id',
      inputs.map(({ datasetId }) => datasetId),
    )
    .orderBy('id')
    .select('id', 'flags');
  const flags = stored.flatMap(({ id, flags: all }) => {
    const own = inputs.filter(({ datasetId }) => datasetId === id);
    const { kind, coverage, months } = offered.findLast(({ datasetId }) => datasetId === id)!;
    const [inFile, taken] = [coverage, own].map(
      (parts) => new Set(parts.flatMap(({ series }) => series)),
    );
    // A daily file is read by every later month too, but those do not repeat its `restated_history`
    // flag.
    const isOld = months.every((one) => one < month);
    return (all as Flag[]).filter((one) => {
      const series = (kind.merge === 'bank' ? one.bank : one.factor) ?? '';
      return (
        (taken.has(series) || !inFile.has(series)) &&
        (one.month ?? month) <= month &&
        !(isOld && one.code === 'restated_history')
      );
    });
  });
  return [...new Map(flags.map((one) => [JSON.stringify(one), one])).values()];
}
