import { addMonths, type Month, monthsBetween } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { hasEnded, type Register } from '../../vocabulary/register';
import type { DatasetKind } from '../dataset';
import { bankRegister, datasetKinds, riskClassOf } from '../dataset-kinds';
import type { Coverage } from './coverage';
import { type Delivery, type FileLog, lastMonthOf, positionMonths, sha256 } from './file-log';
import { type BankMerge, mergeByBank, type Return, returnsOf } from './merge-by-bank';

// Which files a month reads. docs/operations.md states the rule for operators.

/** The part of a stored dataset that a run reads. */
export interface Selection {
  readonly datasetId: number;
  readonly kind: DatasetKind;
  readonly series: readonly string[];
  readonly firstMonth: Month | null;
  readonly lastMonth: Month;
}

export interface ChoiceOptions {
  readonly carryForwardMonths: number;
  /** The load that this command made. Its files count even if they are made up or for a trial. */
  readonly ownLoad?: number;
  /**
   * For a published month: whether a delivery was available to its run. Other deliveries count only
   * if they are for that month, so that a later file does not restate it.
   */
  readonly seen?: (delivery: Delivery) => boolean;
  /**
   * The inputs of a run published by release 0.1.0, which chose by other rules. Of the files loaded
   * up to `load`, only what that run read still counts for its month.
   */
  readonly settled?: { readonly load: number; readonly inputs: readonly Selection[] };
}

export interface InputChoice {
  readonly month: Month;
  /** Within a kind, oldest first. */
  readonly inputs: readonly Selection[];
  /** The inputs' previous versions, for finding restated history and amounts in the wrong unit. */
  readonly earlier: readonly Selection[];
  /** Which return counts for each bank, for each kind that is merged by bank. */
  readonly merges: ReadonlyMap<DatasetKind, BankMerge>;
  /** The deliveries that the inputs were chosen from. */
  readonly offered: readonly Delivery[];
  readonly madeUp: boolean;
}

export function chooseInputs(log: FileLog, month: Month, options: ChoiceOptions): InputChoice {
  const offered = offeredFor(log, month, options);
  const counted = offered.flatMap((delivery) => asSettled(delivery, month, options.settled));
  const ofKind = (kind: DatasetKind, from = counted): Delivery[] =>
    from.filter((delivery) => delivery.kind === kind);
  const register = new Map(
    ofKind(bankRegister).flatMap((one) => one.register.map((row) => [row.bank, row])),
  );
  const [inputs, earlier]: Selection[][] = [[], []];
  const merges = new Map<DatasetKind, BankMerge>();

  for (const kind of datasetKinds) {
    const own = ofKind(kind);
    if (kind.merge === 'bank') {
      const merge = bankMerge(kind, own, month, options.carryForwardMonths, [...register.values()]);
      merges.set(kind, merge);
      inputs.push(...bankSelections(merge, month));
      const before = positionMonths(own).findLast((filed) => filed < month);
      if (before && merge.inUse.size > 0)
        earlier.push(...bankSelections(mergeByBank(returnsOf(own, before, before)), before));
    } else if (kind.merge === 'series') {
      const owners = seriesOwners(own, month);
      inputs.push(...selections(owners, month));
      earlier.push(...selections(ownersBefore(owners, ofKind(kind, offered), month), month));
    } else {
      const newest = own.filter(({ load }) => load === own.at(-1)?.load);
      inputs.push(
        ...(kind.merge === 'day'
          ? dailySelections(own, month)
          : newest.flatMap((one) => whole(one, month))),
      );
    }
  }
  const madeUp = offered.some(
    (one) => one.madeUp && inputs.some(({ datasetId }) => datasetId === one.datasetId),
  );
  return { month, inputs, earlier, merges, offered, madeUp };
}

/**
 * The deliveries that the month may choose from. Made-up and real files are never mixed, unless one
 * command names both.
 */
function offeredFor(
  log: FileLog,
  month: Month,
  { ownLoad, seen, settled }: ChoiceOptions,
): Delivery[] {
  const named = log.filter(({ load }) => load === ownLoad);
  const stored = log.filter(({ trial }) => !trial);
  const filed = positionMonths(stored);
  const latest = filed.findLast((one) => one <= month);
  const leading =
    named.length > 0
      ? named
      : stored.filter((one) => latest && positionMonths([one]).includes(latest));
  const madeUp = leading.length > 0 && leading.every((one) => one.madeUp);
  const concerns = (one: Delivery): boolean =>
    one.months.includes(month) ||
    one.kind.span === 'snapshot' ||
    // Own funds, scenarios and the register follow no monthly timetable, so a new file counts for
    // the newest month.
    (one.kind.span === 'until-replaced' &&
      month >= (filed.at(-1) ?? month) &&
      one.months.every((own) => own <= month));
  const taken = new Set(settled?.inputs.map(({ datasetId }) => datasetId));
  return log.filter(
    (one) =>
      (one.load === ownLoad ||
        (!one.trial && (one.madeUp === madeUp || taken.has(one.datasetId)))) &&
      (!seen || seen(one) || concerns(one)),
  );
}

/** Cuts a delivery down to the series that a run of release 0.1.0 read from it. */
function asSettled(
  delivery: Delivery,
  month: Month,
  settled: ChoiceOptions['settled'],
): Delivery[] {
  if (!settled || delivery.load > settled.load) return [delivery];
  const taken =
    settled.inputs.find(({ datasetId }) => datasetId === delivery.datasetId)?.series ?? [];
  const coverage = delivery.coverage
    .map((one) =>
      delivery.kind.span === 'snapshot' && one.last !== month
        ? one
        : { ...one, series: one.series.filter((name) => taken.includes(name)) },
    )
    .filter(({ series }) => series.length > 0);
  return coverage.length > 0 ? [{ ...delivery, coverage }] : [];
}

/**
 * Merges a kind's returns by bank. Exposures are carried forward, except those of a bank that the
 * register has closed. A trading book is not, since its positions mature.
 */
function bankMerge(
  kind: DatasetKind,
  deliveries: readonly Delivery[],
  month: Month,
  carryForwardMonths: number,
  register: Register,
): BankMerge {
  const since =
    kind.span === 'until-replaced'
      ? null
      : addMonths(month, riskClassOf(kind) ? -carryForwardMonths : 0);
  const returns = returnsOf(deliveries, since, month);
  const merge = mergeByBank(returns);
  const newest = returns.at(-1)?.month;
  if (kind.span === 'until-replaced' || !newest) return merge;
  const live = [...merge.inUse].filter(
    ([bank, one]) => one.month === newest || !hasEnded(register, bank, newest),
  );
  return { ...merge, inUse: new Map(live) };
}

export function selectionOf(
  { delivery, month }: Return,
  series: readonly string[],
  runMonth: Month,
): Selection {
  const { datasetId, kind } = delivery;
  const own = kind.span === 'snapshot' ? month : null;
  return { datasetId, kind, series, firstMonth: own, lastMonth: own ?? runMonth };
}

function bankSelections({ inUse, total }: BankMerge, month: Month): Selection[] {
  const parts = [...(total ? [[ALL, total] as const] : []), ...inUse].map(([bank, one]) =>
    selectionOf(one, [bank], month),
  );
  return [...groupBy(parts, ({ datasetId, lastMonth }) => `${datasetId} ${lastMonth}`).values()]
    .map((same) => ({ ...same[0], series: same.flatMap(({ series }) => series) }))
    .sort((a, b) => a.datasetId - b.datasetId || a.lastMonth.localeCompare(b.lastMonth));
}

const begunBy =
  (month: Month) =>
  ({ first }: Coverage): boolean =>
    first === null || first <= month;

/**
 * The file from which each monthly series is read, whole. Of the files that reach the month, it is
 * the last loaded for that month, or else the one that ends soonest after it. If none reaches the
 * month, it is the one that comes closest.
 */
function seriesOwners(deliveries: readonly Delivery[], month: Month): Map<string, Delivery> {
  const offers = deliveries.flatMap((delivery) =>
    delivery.coverage.filter(begunBy(month)).map(({ last, series }) => ({
      delivery,
      series,
      shortfall: Math.max(0, monthsBetween(last ?? month, month)),
      overshoot: Math.abs(monthsBetween(month, lastMonthOf([delivery]) ?? month)),
      isFor: delivery.months.includes(month),
    })),
  );
  offers.sort(
    (a, b) =>
      b.shortfall - a.shortfall ||
      Number(a.isFor) - Number(b.isFor) ||
      (a.isFor ? a.delivery.load - b.delivery.load : 0) ||
      b.overshoot - a.overshoot ||
      a.delivery.load - b.delivery.load,
  );
  return new Map(offers.flatMap(({ delivery, series }) => series.map((name) => [name, delivery])));
}

/**
 * Each series' previous version: the last file loaded before the chosen one, unless it runs further
 * than both that file and the month.
 */
function ownersBefore(
  owners: ReadonlyMap<string, Delivery>,
  deliveries: readonly Delivery[],
  month: Month,
): Map<string, Delivery> {
  const entries = [...owners].flatMap(([name, own]) => {
    const end = [month, lastMonthOf([own]) ?? month].sort()[1];
    const { load } = deliveries.find(({ datasetId }) => datasetId === own.datasetId)!;
    const before = deliveries.findLast(
      (one) =>
        one.load < load &&
        one.coverage.some(({ last, series }) => (last ?? end) <= end && series.includes(name)),
    );
    return before ? [[name, before] as const] : [];
  });
  return new Map(entries);
}

function selections(owners: ReadonlyMap<string, Delivery>, lastMonth: Month): Selection[] {
  return [...groupBy([...owners], ([, { datasetId }]) => datasetId)]
    .sort(([a], [b]) => a - b)
    .map(([datasetId, own]) => ({
      datasetId,
      kind: own[0][1].kind,
      series: own.map(([name]) => name),
      firstMonth: null,
      lastMonth,
    }));
}

/** Each daily file once, at its last load, unless a later load replaces all of its values. */
export function unrepeated(deliveries: readonly Delivery[]): Delivery[] {
  const latest = new Map(deliveries.map((one) => [one.datasetId, one]));
  return deliveries.filter(
    (one) =>
      latest.get(one.datasetId) === one && (latest.get(one.repeatedBy ?? 0)?.id ?? 0) < one.id,
  );
}

export function dailySelections(deliveries: readonly Delivery[], lastMonth: Month): Selection[] {
  return unrepeated(deliveries).flatMap((one) => whole(one, lastMonth));
}

function whole({ datasetId, kind, coverage }: Delivery, lastMonth: Month): Selection[] {
  const series = coverage.filter(begunBy(lastMonth)).flatMap((one) => one.series);
  return series.length > 0 ? [{ datasetId, kind, series, firstMonth: null, lastMonth }] : [];
}

/** A comparable form of the inputs: equal for two choices that read the same rows. */
export function describeInputs(inputs: readonly Selection[]): string[] {
  const daily = inputs.filter(({ kind }) => kind.merge === 'day').map(({ datasetId }) => datasetId);
  const parts = inputs.map(({ datasetId, lastMonth, series }) =>
    JSON.stringify([datasetId, lastMonth, series.toSorted()]),
  );
  return [...parts.sort(), daily.join()];
}

/** A hash that two choices share if they give the same figures and the same flags on returns. */
export function signatureOf({ inputs, merges }: InputChoice): string {
  const named = (returns: ReadonlyMap<string, Return>): string[] =>
    [...returns]
      .map(([bank, { delivery, month }]) => `${bank} ${delivery.datasetId} ${month}`)
      .sort();
  const behind = [...merges.values()].map(({ atTotal, overridden }) => [
    named(atTotal),
    named(overridden),
  ]);
  return sha256(
    JSON.stringify([describeInputs(inputs), behind.filter((lists) => lists.flat().length > 0)]),
  );
}

export function hasPositions({ inputs }: InputChoice): boolean {
  return inputs.some(({ kind }) => kind.span === 'snapshot');
}
