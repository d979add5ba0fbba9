import { monthsBetween } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import { Refusal } from '../../engine/refusal';
import { note } from '../../vocabulary/notes';
import { RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';
import {
  type DatasetKind,
  factorOf,
  type Flag,
  type HeldRow,
  type InputFile,
  latestMonth,
  rowsByFile,
  type SeriesFault,
} from '../dataset';
import { exposureKind, marketKind } from '../dataset-kinds';
import { describeFinding, distinctFindings, type Finding } from '../findings';
import { flag } from './flag';

/** What the settings and the database add to the files, for judging whether a fault matters. */
export interface Holdings {
  readonly historyMonths: number;
  /** The factors that somebody holds, or `undefined` when no exposures of the class are known. */
  readonly held: (riskClass: RiskClass) => ReadonlySet<string> | undefined;
  /** The setting `proxies`: for a factor, the factor whose history is used in its place. */
  readonly proxies?: (riskClass: RiskClass) => Readonly<Record<string, string>>;
}

/** The class whose monthly prices or yields a kind holds. */
export function marketClassOf(kind: DatasetKind): RiskClass | undefined {
  return RISK_CLASSES.find((riskClass) => marketKind(riskClass) === kind);
}

export function heldFactors(rows: readonly HeldRow[]): string[] {
  const held = rows.filter((row) => ('factor' in row ? row.amount : row.long || row.short));
  return [...new Set(held.map(factorOf))];
}

/**
 * The faults that refuse their file. A fault is tolerated if it is older than the `historyMonths`
 * that end at the file's last month, or if it is in a series that no bank is known to need.
 */
export function faultsThatMatter(files: readonly InputFile[], holdings: Holdings): Finding[] {
  const needed = new Map(
    RISK_CLASSES.map((riskClass): [DatasetKind, Set<string> | undefined] => [
      marketKind(riskClass),
      neededSeries(files, riskClass, holdings),
    ]),
  );
  const faults = files.flatMap((file) =>
    [...groupBy(file.faults ?? [], ({ kind }) => kind)].flatMap(([kind, own]) => {
      const last = latestMonth([...rowsByFile([file], kind).flat(), ...own])!;
      return own.filter(
        ({ series, month }) =>
          monthsBetween(month, last) < holdings.historyMonths &&
          (needed.get(kind)?.has(series) ?? true),
      );
    }),
  );
  return distinctFindings(faults.map(({ finding }) => finding));
}

function neededSeries(
  files: readonly InputFile[],
  riskClass: RiskClass,
  { held, proxies }: Holdings,
): Set<string> | undefined {
  const heldIn = (one: RiskClass): string[] | undefined => {
    const [rows, known] = [rowsByFile<HeldRow>(files, exposureKind(one)).flat(), held(one)];
    return rows.length === 0 && !known ? undefined : [...heldFactors(rows), ...(known ?? [])];
  };
  const own = heldIn(riskClass);
  if (own === undefined) return undefined;
  // A maturity ladder needs its currency's FX rate too, to be converted to NT$.
  const factors = riskClass === 'fx' ? [...own, ...(heldIn('rates') ?? [])] : own;
  const standIns = proxies?.(riskClass) ?? {};
  return new Set(factors.flatMap((factor) => [factor, standIns[factor] ?? factor]));
}

/** For a command that reads only some series, such as `fit`: refuses the faults in those. */
export function refuseFaults(
  files: readonly InputFile[],
  isUsed: (fault: SeriesFault) => boolean,
): void {
  const used = files.flatMap(({ faults = [] }) => faults.filter(isUsed));
  if (used.length === 0) return;
  const findings = distinctFindings(used.map(({ finding }) => finding));
  throw new Refusal(findings.map(describeFinding).join('\n'));
}

/** One flag for each series and month. */
export function faultFlags(faults: readonly SeriesFault[]): Flag[] {
  return [...groupBy(faults, ({ series, month }) => `${series} ${month}`).values()].map(
    ([{ kind, series: factor, month, finding }]) => ({
      risk_class: marketClassOf(kind) ?? null,
      ...flag({ factor, month }, note('series_fault', factor, month, describeFinding(finding))),
    }),
  );
}
