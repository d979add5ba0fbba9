import { addMonths, type Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import type { DatasetKind, ExposureRow, Flag, InputFile, InputRow, LadderRow } from '../dataset';
import { fxPrices } from '../dataset-kinds';
import type { Finding } from '../findings';
import { type ClassCheck, classChecks, flagsOf, type MonthInputs } from './class-checks';
import { note, warning } from './flag';
import { type KnownFactor, scenarioProblems } from './scenario-factors';

export interface JointCheck {
  /** A run of these files alone would have no figure for a whole class. */
  readonly problems: Finding[];
  readonly flags: Flag[];
}

/** Checks files against each other with no database. Where two hold a series, the later counts. */
export function checkTogether(files: readonly InputFile[], historyMonths: number): JointCheck {
  const result: JointCheck = { problems: [], flags: [] };
  const latest = classChecks
    .flatMap(({ exposures }) => lastMonth(files, exposures) ?? [])
    .sort()
    .at(-1);
  for (const check of classChecks) {
    const month = lastMonth(files, check.exposures) ?? lastMonth(files, check.market);
    if (month === undefined) continue;
    const inputs = inputsOf(files, month, historyMonths);
    result.flags.push(...flagsOf(check, inputs));
    const held = heldFactors(inputs.rows(check.exposures) as readonly (ExposureRow | LadderRow)[]);
    const holder = files.findLast((file) => lastMonth([file], check.exposures) === month);
    if (holder === undefined) continue;
    if (month !== latest) {
      const flag = warning(
        'months_differ',
        { month },
        `The ${check.exposures.title} are for ${month} and others for ${latest}. A run of ${latest} leaves this class out.`,
        `本類曝險的月份為 ${month}，其他類別為 ${latest}；執行 ${latest} 時不會納入本類。`,
      );
      result.flags.push({ risk_class: check.riskClass, ...flag });
    }
    const needs: [DatasetKind, string[]][] = [[check.market, held]];
    if (check.riskClass === 'rates') needs.push([fxPrices, held.filter((code) => code !== 'TWD')]);
    for (const [kind, factors] of needs) {
      const end = lastMonth(files, kind);
      if (
        factors.length > 0 &&
        end !== undefined &&
        !inputs.rows(kind).some((row) => row.month === month)
      ) {
        const message = `The ${check.exposures.title} are for ${month}, but the ${kind.title} have no such month: they end in ${end}. Add it, or correct the month.`;
        result.problems.push({ file: holder.name, sheet: null, cell: null, message });
      } else result.flags.push(...uncovered(check, kind, factors, inputs));
    }
  }
  result.problems.push(...scenarioProblems(files, quotedFactors(files)));
  return result;
}

function quotedFactors(files: readonly InputFile[]): KnownFactor[] {
  return classChecks.flatMap(({ riskClass, market }) =>
    [...new Set(versionsOf(files, market).flat().map(market.seriesOf))].map((factor) => ({
      riskClass,
      factor,
    })),
  );
}

function versionsOf<Row extends InputRow>(
  files: readonly InputFile[],
  kind: DatasetKind<Row>,
): (readonly Row[])[] {
  return files.flatMap(({ datasets }) =>
    datasets.flatMap((dataset) => (dataset.kind === kind ? [dataset.rows as Row[]] : [])),
  );
}

function lastMonth(files: readonly InputFile[], kind: DatasetKind): Month | undefined {
  return [
    ...new Set(
      versionsOf(files, kind)
        .flat()
        .map((row) => row.month),
    ),
  ]
    .sort()
    .at(-1);
}

function inputsOf(files: readonly InputFile[], month: Month, historyMonths: number): MonthInputs {
  /** Each series from its last version, or from the one `back` before that. */
  function pick<Row extends InputRow>(
    kind: DatasetKind<Row>,
    keep: (at: Month) => boolean,
    back = 0,
  ): Row[] {
    const series = versionsOf(files, kind).flatMap((rows) => [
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

function heldFactors(rows: readonly (ExposureRow | LadderRow)[]): string[] {
  const held = rows.flatMap((row) =>
    'factor' in row
      ? row.amount
        ? [row.factor]
        : []
      : row.long || row.short
        ? [row.currency]
        : [],
  );
  return [...new Set(held)];
}

function uncovered(
  { riskClass }: ClassCheck,
  kind: DatasetKind,
  factors: readonly string[],
  inputs: MonthInputs,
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
    quoted.size === 0 && lacking.length > 0
      ? [
          note(
            'no_market_data',
            { month },
            `These files hold no ${kind.title}. A run needs them for ${month}, from another file.`,
            `這些檔案沒有所需的市場資料（${kind.name}），執行 ${month} 時須由其他檔案提供。`,
          ),
        ]
      : lacking.map((factor) =>
          warning(
            'no_market_data',
            { factor, month },
            `${factor} has an exposure, but is missing from the ${kind.title} for ${month}. It will fail unless another file or a proxy supplies it.`,
            `${factor} 有曝險，但缺少 ${month} 的市場資料（${kind.name}）。除非由其他檔案或替代序列提供，否則無法計算。`,
          ),
        );
  return flags.map((flag) => ({ risk_class: riskClass, ...flag }));
}
