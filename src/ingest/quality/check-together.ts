import { addMonths, type Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import { inputName } from '../../vocabulary/inputs';
import { note } from '../../vocabulary/notes';
import { isPriceClass, RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';
import type { FactorSubject } from '../../vocabulary/subject';
import {
  type DatasetKind,
  factorOf,
  type Flag,
  type HeldRow,
  type InputFile,
  type InputRow,
  latestMonth,
  type PriceRow,
  rowsByFile,
  type YieldRow,
} from '../dataset';
import { dailyPrices, dailyYields, exposureKind, marketKind } from '../dataset-kinds';
import type { Finding } from '../findings';
import { DailyFiles } from './check-daily';
import { flagsOf, type MonthInputs } from './class-checks';
import { flag } from './flag';
import { scenarioProblems } from './scenario-factors';
import { heldFactors } from './series-faults';

interface JointCheck {
  /** Faults that would stop a run of these files, such as exposures for a month with no prices. */
  readonly problems: Finding[];
  flags: Flag[];
}

/** Checks files against each other with no database. Where two hold a series, the later counts. */
export function checkTogether(files: readonly InputFile[], historyMonths: number): JointCheck {
  const result: JointCheck = { problems: [], flags: [] };
  const daily = new DailyFiles(rowsByFile(files, dailyPrices), rowsByFile(files, dailyYields));
  const latest = RISK_CLASSES.flatMap(
    (riskClass) => lastMonth(files, exposureKind(riskClass)) ?? [],
  )
    .sort()
    .at(-1);
  for (const riskClass of RISK_CLASSES) {
    const market: DatasetKind = marketKind(riskClass);
    const exposures: DatasetKind<HeldRow> = exposureKind(riskClass);
    const month = lastMonth(files, exposures) ?? lastMonth(files, market);
    if (month === undefined) continue;
    const inputs = inputsOf(files, month, historyMonths);
    result.flags.push(...flagsOf(riskClass, inputs));
    const held = heldFactors(inputs.rows(exposures));
    const holder = files.findLast((file) => lastMonth([file], exposures) === month);
    if (holder === undefined) continue;
    if (month !== latest) {
      const differing = note('months_differ', inputName(exposures.name), month, latest!);
      result.flags.push({ risk_class: riskClass, ...flag({ month }, differing) });
    }
    const needs: [RiskClass, string[]][] = [[riskClass, held]];
    if (!isPriceClass(riskClass)) needs.push(['fx', held.filter((code) => code !== 'TWD')]);
    for (const [needed, wanted] of needs) {
      const kind: DatasetKind = marketKind(needed);
      // A month's prices come from the daily history where no monthly table has them.
      const fromDays = daily.quotedIn(needed, month).filter((factor) => wanted.includes(factor));
      const factors = wanted.filter((factor) => !fromDays.includes(factor));
      const end = lastMonth(files, kind);
      if (
        factors.length > 0 &&
        fromDays.length === 0 &&
        end !== undefined &&
        !inputs.rows(kind).some((row) => row.month === month)
      ) {
        const message = `The ${exposures.title} are for ${month}, but the ${kind.title} have no such month: they end in ${end}. Add it, or correct the month.`;
        result.problems.push({ file: holder.name, sheet: null, cell: null, message });
      } else result.flags.push(...uncovered(riskClass, kind, factors, inputs, fromDays));
    }
  }
  result.flags = result.flags.concat(daily.flags(historyMonths));
  result.problems.push(...scenarioProblems(files, quotedFactors(files)));
  return result;
}

function quotedFactors(files: readonly InputFile[]): FactorSubject[] {
  return RISK_CLASSES.flatMap((riskClass) => {
    const rows = rowsByFile<PriceRow | YieldRow>(files, marketKind(riskClass)).flat();
    return [...new Set(rows.map(factorOf))].map((factor) => ({ riskClass, factor }));
  });
}

function lastMonth(files: readonly InputFile[], kind: DatasetKind): Month | undefined {
  return latestMonth(rowsByFile(files, kind).flat());
}

function inputsOf(files: readonly InputFile[], month: Month, historyMonths: number): MonthInputs {
  /** Each series from its last file, preferring those that reach `month`; or `back` files earlier. */
  function pick<Row extends InputRow>(
    kind: DatasetKind<Row>,
    keep: (at: Month) => boolean,
    back = 0,
  ): Row[] {
    const series = rowsByFile(files, kind).flatMap((rows) => [
      ...groupBy(
        rows.filter((row) => keep(row.month!)),
        kind.seriesOf,
      ),
    ]);
    const reach = (rows: Row[]): number => Number(rows.some((row) => row.month === month));
    return [...groupBy(series, ([name]) => name).values()].flatMap(
      (versions) =>
        versions
          .map(([, rows]) => rows)
          .sort((a, b) => reach(a) - reach(b))
          .at(-1 - back) ?? [],
    );
  }
  return {
    month,
    historyMonths,
    rows: (kind) => pick(kind, (at) => (kind.span === 'history' ? at <= month : at === month)),
    earlier: (kind) =>
      kind.span === 'history'
        ? pick(kind, (at) => at <= month, 1)
        : pick(kind, (at) => at === addMonths(month, -1)),
  };
}

function uncovered(
  riskClass: RiskClass,
  kind: DatasetKind,
  factors: readonly string[],
  inputs: MonthInputs,
  fromDays: readonly string[],
): Flag[] {
  const { month } = inputs;
  const quoted = new Set(
    inputs
      .rows(kind)
      .filter((row) => row.month === month)
      .map(kind.seriesOf),
  );
  const lacking = factors.filter((factor) => !quoted.has(factor));
  const flags =
    quoted.size + fromDays.length === 0 && lacking.length > 0
      ? [flag({ month }, note('no_market_data/at_all', inputName(kind.name), month))]
      : lacking.map((factor) =>
          flag({ factor, month }, note('no_market_data', factor, inputName(kind.name), month)),
        );
  return flags.map((one) => ({ risk_class: riskClass, ...one }));
}
