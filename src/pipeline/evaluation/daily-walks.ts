import { type DailySeries, factorLabel } from '../../engine/book/market/daily-market';
import { type DailyFactor, dailyMoves } from '../../engine/daily/daily-moves';
import { type DailyStep, type DailyWalkOptions, walkDays } from '../../engine/evaluation/daily-walk';
import { groupBy } from '../../engine/numerics/group-by';
import { Refusal } from '../../engine/refusal';
import type { DatasetKind, InputFile, InputRow } from '../../ingest/dataset';
import { dailyPrices, dailyYields } from '../../ingest/dataset-kinds';
import { inHomeCurrency } from '../../ingest/store/daily-history';
import { dailySeriesOf } from '../stages/daily/daily-series';
import { chosen } from './plan-walks';

const CURVE_POINTS_YEARS = [2, 10];

export function dailySeriesIn({ datasets }: InputFile): DailySeries[] {
  const rowsOf = <Row extends InputRow>(kind: DatasetKind<Row>): Row[] =>
    datasets.flatMap((set) => (set.kind === kind ? (set.rows as Row[]) : []));
  return dailySeriesOf(inHomeCurrency(rowsOf(dailyPrices)), rowsOf(dailyYields));
}

/** Walks each price, and each curve's 2- and 10-year points, on its own days; and says which it cannot. */
export function walkDailyFile(
  file: InputFile,
  options: DailyWalkOptions,
  factors?: readonly string[],
): { steps: DailyStep[]; skipped: string[] } {
  const markets = [...groupBy(dailySeriesIn(file), ({ kind, name }) => `${kind} ${name}`).values()];
  const named = markets.map((series) => ({ factor: series[0].name, series }));
  const skipped: string[] = [];
  const walk = (point: DailyFactor, quoted: DailySeries[]): DailyStep[] => {
    const days = [...new Set(quoted.flatMap((one) => one.days))].sort();
    // A long loses the fall of a log price, or the rise of a yield.
    const long = new Map([[factorLabel(point), [point.kind === 'yield' ? 1 : -1]]]);
    const steps = walkDays(dailyMoves(quoted, [point], days), long, options);
    if (steps.length === 0) {
      const why = `no ten days follow a window of ${options.windowMonths} months. Try a shorter --window`;
      skipped.push(`${factorLabel(point)} is not scored: ${why}.`);
    }
    return steps;
  };
  const steps = chosen(file.name, named, factors).flatMap(({ factor: name, series }) => {
    if (series[0].kind !== 'yield') return walk(series[0], series);
    return CURVE_POINTS_YEARS.flatMap((tenorYears) => {
      const byTenor = series.toSorted((a, b) => a.tenorYears! - b.tenorYears!);
      const below = byTenor.findLast((one) => one.tenorYears! <= tenorYears);
      const above = byTenor.find((one) => one.tenorYears! >= tenorYears);
      if (below && above) return walk({ kind: 'yield', name, tenorYears }, [...new Set([below, above])]);
      skipped.push(`${name} ${tenorYears}Y is not scored: it lies outside the curve's tenors.`);
      return [];
    });
  });
  if (steps.length === 0) throw new Refusal(skipped.map((why) => `${file.name}: ${why}`).join('\n'));
  return { steps, skipped };
}
