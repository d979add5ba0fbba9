import { ALL } from '../../engine/codes';
import { type DailyScore, type DailyStep, scoreDays } from '../../engine/evaluation/daily-walk';
import { groupBy } from '../../engine/numerics/group-by';
import { csvTable, fixed, textTable } from './table';

/** The scores of each factor, and then of all together. */
export function dailyScores(steps: readonly DailyStep[]): ({ factor: string } & DailyScore)[] {
  const byFactor = groupBy(steps, (step) => step.factor);
  return [...byFactor, ...(byFactor.size > 1 ? [[ALL, steps] as const] : [])].flatMap(
    ([factor, own]) => scoreDays(own).map((score) => ({ factor, ...score })),
  );
}

export function dailyRecordTable(steps: readonly DailyStep[]): string {
  const dates = steps.map((step) => step.date).sort();
  const rows = dailyScores(steps).map((score) => [
    score.factor,
    score.method,
    score.forecasts,
    ...[score.long, score.short].map((rate) => `${fixed(100 * rate, 2)}%`),
    score.pinballRatio === null ? '-' : fixed(score.pinballRatio, 3),
  ]);
  return [
    `99% ten-day VaR, every fifth day from ${dates[0]} to ${dates.at(-1)}`,
    textTable(['Factor', 'Method', 'Forecasts', 'Long', 'Short', 'Ratio'], rows),
    'Long and Short are how often the VaR of that side was exceeded: it should be 1%.\n' +
      "Ratio is the pinball loss over the challenger's, as a geometric mean: lower is better.",
  ].join('\n\n');
}

export function dailyRecordCsv(steps: readonly DailyStep[]): string {
  return csvTable(
    ['factor', 'date', 'side', 'method', 'var_99', 'loss'],
    steps.map((step) => [step.factor, step.date, step.side, step.method, step.var, step.loss]),
  );
}
