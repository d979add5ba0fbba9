import { addMonths, type Month } from '../../engine/calendar/month';
import type { DatasetKind } from '../dataset';
import { datasetKinds } from '../dataset-kinds';
import type { Coverage, StoredDataset } from './catalogue';

/** The part of a stored dataset that a run reads. */
export interface Selection {
  readonly datasetId: number;
  readonly kind: DatasetKind;
  readonly series: readonly string[];
  readonly firstMonth: Month | null;
  readonly lastMonth: Month;
}

export interface RunVersions {
  readonly inputs: readonly Selection[];
  /** What the inputs are compared with, to find restatements and slipped units. */
  readonly earlier: readonly Selection[];
  readonly madeUp: boolean;
}

/** A dataset on offer. The one with the higher `load` wins. */
type Version = StoredDataset & { readonly named: boolean };

/**
 * The input versions of a month. Files that the user names come before all others. Stored files
 * fill in the rest, but made-up and real ones are never mixed unasked.
 */
export function chooseVersions(
  catalogue: readonly StoredDataset[],
  month: Month,
  namedFileIds: readonly number[] = [],
): RunVersions {
  const named = catalogue.filter((dataset) => namedFileIds.includes(dataset.fileId));
  const stored = catalogue.filter((dataset) => !dataset.trialOnly && !named.includes(dataset));
  const leading = named.length > 0 ? named : stored.filter((d) => holdsPositions(d, month));
  const madeUp = leading.length > 0 && leading.every((dataset) => dataset.madeUp);
  const versions: Version[] = [
    ...named.map((dataset) => ({ ...dataset, named: true, load: Number.MAX_SAFE_INTEGER })),
    ...stored.filter((d) => d.madeUp === madeUp).map((dataset) => ({ ...dataset, named: false })),
  ];
  const byId = new Map(catalogue.map((dataset) => [dataset.id, dataset]));
  const inputs: Selection[] = [];
  const earlier: Selection[] = [];
  for (const kind of datasetKinds) {
    const offered = versions.filter((version) => version.kind === kind);
    const chosen = choose(kind, offered, month);
    inputs.push(...chosen);
    if (chosen.length === 0 || kind.span === 'standing') continue;
    if (kind.span === 'snapshot') earlier.push(...choose(kind, offered, addMonths(month, -1)));
    else earlier.push(...loadedBefore(chosen, offered, byId, month));
  }
  return { inputs, earlier, madeUp: inputs.some((input) => byId.get(input.datasetId)?.madeUp) };
}

function holdsPositions({ kind, coverage }: StoredDataset, month: Month): boolean {
  return kind.span === 'snapshot' && coverage.some(({ last }) => last === month);
}

function choose(kind: DatasetKind, offered: readonly Version[], month: Month): Selection[] {
  const owners = { history: ofHistory, snapshot: ofSnapshot, standing: ofStanding }[kind.span](
    offered,
    month,
  );
  return selections(kind, owners, kind.span === 'snapshot' ? month : null, month);
}

function begunBy(month: Month): (coverage: Coverage) => boolean {
  return ({ first }) => first === null || first <= month;
}

/**
 * Of the versions that reach the month, the one that ends soonest: next month's file, with its
 * restatements, does not displace this month's own. Between equals, the newest.
 */
function ofHistory(offered: readonly Version[], month: Month): Map<string, Version> {
  const offers = offered.flatMap((version) =>
    version.coverage.filter(begunBy(month)).map(({ last, series }) => {
      const end = last ?? month;
      return { version, series, end, reaches: end >= month };
    }),
  );
  offers.sort(
    (a, b) =>
      Number(b.reaches) - Number(a.reaches) ||
      Number(b.version.named) - Number(a.version.named) ||
      (a.reaches ? a.end.localeCompare(b.end) : b.end.localeCompare(a.end)) ||
      b.version.load - a.version.load,
  );
  const owners = new Map<string, Version>();
  for (const { version, series } of offers) claim(owners, series, version);
  return owners;
}

/**
 * Newest first, down to the first load that lists several banks and so is the whole return. A file
 * saved again under its name, with a bank in common, is a correction of all of it.
 */
function ofSnapshot(offered: readonly Version[], month: Month): Map<string, Version> {
  const owners = new Map<string, Version>();
  let wholeLoad = -1;
  for (const version of offered.toSorted((a, b) => b.load - a.load)) {
    if (version.load < wholeLoad) break;
    const series = version.coverage.flatMap((c) => (c.last === month ? c.series : []));
    const corrected = series.some((bank) => {
      const owner = owners.get(bank);
      return owner?.fileName === version.fileName && owner.load > version.load;
    });
    if (!corrected) claim(owners, series, version);
    if (series.length > 1) wholeLoad = version.load;
  }
  return owners;
}

/** The load that is most up to date at the month; between equals, the newest. */
function ofStanding(offered: readonly Version[], month: Month): Map<string, Version> {
  const upTo = ({ coverage }: Version): string =>
    coverage
      .map(({ last }) => (last === null || last > month ? month : last))
      .reduce((a, b) => (a > b ? a : b));
  const ranked = offered
    .filter((version) => version.coverage.some(begunBy(month)))
    .sort(
      (a, b) =>
        Number(b.named) - Number(a.named) || upTo(b).localeCompare(upTo(a)) || b.load - a.load,
    );
  const owners = new Map<string, Version>();
  for (const version of ranked.filter(({ load }) => load === ranked[0].load)) {
    for (const { series } of version.coverage.filter(begunBy(month))) {
      claim(owners, series, version);
    }
  }
  return owners;
}

/** For each chosen series, the last version loaded before its own that ends no later. */
function loadedBefore(
  chosen: readonly Selection[],
  offered: readonly Version[],
  byId: ReadonlyMap<number, StoredDataset>,
  month: Month,
): Selection[] {
  const owners = new Map<string, Version>();
  for (const { datasetId, series } of chosen) {
    const own = byId.get(datasetId) as StoredDataset;
    const end = own.coverage.reduce((a, { last }) => (last && last > a ? last : a), month);
    for (const version of offered.toSorted((a, b) => b.load - a.load)) {
      if (version.load >= own.load) continue;
      const held = version.coverage.flatMap((c) => ((c.last ?? end) <= end ? c.series : []));
      claim(
        owners,
        held.filter((name) => series.includes(name)),
        version,
      );
    }
  }
  return selections(chosen[0].kind, owners, null, month);
}

function claim(owners: Map<string, Version>, series: readonly string[], version: Version): void {
  for (const name of series) if (!owners.has(name)) owners.set(name, version);
}

function selections(
  kind: DatasetKind,
  owners: ReadonlyMap<string, Version>,
  firstMonth: Month | null,
  lastMonth: Month,
): Selection[] {
  const seriesByDataset = new Map<number, string[]>();
  for (const [series, { id }] of owners) {
    seriesByDataset.set(id, [...(seriesByDataset.get(id) ?? []), series]);
  }
  return [...seriesByDataset]
    .sort(([a], [b]) => a - b)
    .map(([datasetId, series]) => ({ datasetId, kind, series, firstMonth, lastMonth }));
}
