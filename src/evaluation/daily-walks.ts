import { type DailySeries, factorLabel, isSparse } from '../engine/market/daily-market';
import { type DailyFactor, dailyMoves } from '../engine/daily/daily-moves';
import { type DailyStep, type DailyWalkOptions, walkDays } from '../engine/evaluation/daily-walk';
import { groupBy } from '../engine/numerics/group-by';
import { Refusal } from '../engine/refusal';
import type { DatasetKind, InputFile, InputRow } from '../ingest/dataset';
import { dailyPrices, dailyYields } from '../ingest/dataset-kinds';
import { inHomeCurrency } from '../ingest/store/daily-history';
import { dailySeriesOf } from '../portfolios/markets/daily-series';
import { chosen } from './plan-walks';

const CURVE_POINTS_YEARS = [2, 10];

export function dailySeriesIn({ datasets }: InputFile): DailySeries[] {
  const rowsOf = <Row extends InputRow>(kind: DatasetKind<Row>): Row[] =>
    datasets.flatMap((set) => (set.kind === kind ? (set.rows as Row[]) : []));
  return dailySeriesOf(inHomeCurrency(rowsOf(dailyPrices)), rowsOf(dailyYields));
}

/**
 * Walks forward through each price series, and each curve's 2- and 10-year yields, on the days that
 * it is quoted. `skipped` has a sentence for each that cannot be scored.
 */
export function walkDailyFile(
  file: InputFile,
  options: DailyWalkOptions,
  factors?: readonly string[],
): { steps: DailyStep[]; skipped: string[] } {
  const markets = [...groupBy(dailySeriesIn(file), ({ kind, name }) => `${kind} ${name}`).values()];
  const named = markets.map((series) => ({ factor: series[0].name, series }));
  const skipped: string[] = [];
  const skip = (point: DailyFactor, why: string): [] => {
    skipped.push(`${factorLabel(point)} is not scored: ${why}.`);
    return [];
  };
  const walk = (point: DailyFactor, quoted: DailySeries[]): DailyStep[] => {
    const days = [...new Set(quoted.flatMap((one) => one.days))].sort();
    if (isSparse(days)) return skip(point, 'it is quoted about once a week or less');
    // A long position loses when a price falls, or when a yield rises.
    const long = new Map([[factorLabel(point), [point.kind === 'yield' ? 1 : -1]]]);
    const steps = walkDays(dailyMoves(quoted, [point], days), long, options);
    const short = `no ten days follow a window of ${options.windowMonths} months. Try a shorter --window`;
    return steps.length > 0 ? steps : skip(point, short);
  };
  const steps = chosen(file.name, named, factors).flatMap(({ factor: name, series }) => {
    if (series[0].kind !== 'yield') return walk(series[0], series);
    return CURVE_POINTS_YEARS.flatMap((tenorYears) => {
      const byTenor = series.toSorted((a, b) => a.tenorYears! - b.tenorYears!);
      const below = byTenor.findLast((one) => one.tenorYears! <= tenorYears);
      const above = byTenor.find((one) => one.tenorYears! >= tenorYears);
      const point = { kind: 'yield', name, tenorYears } as const;
      return below && above
        ? walk(point, [...new Set([below, above])])
        : skip(point, "it lies outside the curve's tenors");
    });
  });
  if (steps.length === 0)
    throw new Refusal(skipped.map((why) => `${file.name}: ${why}`).join('\n'));
  return { steps, skipped };
}
