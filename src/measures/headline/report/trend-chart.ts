import { monthRange } from '../../../engine/calendar/month';
import { AMOUNT, monthAt } from '../../../vocabulary/formats';
import { say, type Words } from '../../../vocabulary/text';
import type { Content } from '../../../publish/page/html';
import { isPastVar, type Scored } from './trend';
import { lineChart, type Point } from '../../../publish/charts/line-chart';

/** Each month's VaR and realised loss. Each panel's months are oldest first. */
export function trendChart(
  title: Words,
  panels: readonly { readonly title?: Words; readonly months: readonly Scored[] }[],
): Content {
  const seriesOf = (months: readonly Scored[]): Point[][] => {
    const byMonth = new Map(months.map((row) => [monthAt(row.as_of), row]));
    // A month that was not published breaks the lines.
    const line = (column: 'var' | 'scored_var'): Point[] =>
      monthRange(monthAt(months[0].as_of), monthAt(months.at(-1)!.as_of)).map((month) => [
        month,
        byMonth.get(month)?.[column],
      ]);
    const losses = (exceeded: boolean): Point[] =>
      months.flatMap((row) =>
        row.loss !== null && isPastVar(row) === exceeded ? [[monthAt(row.as_of), row.loss]] : [],
      );
    return [line('var'), line('scored_var'), losses(false), losses(true)];
  };
  return lineChart({
    title,
    basis: say('As published; a gain is below zero', '各月份發布的數字；獲利以負數表示'),
    x: 'months',
    y: say('VaR and loss', 'VaR 與損失'),
    format: AMOUNT,
    fromZero: true,
    series: [
      { name: say('10-day VaR', '10 日 VaR'), pen: 'solid' },
      { name: say('VaR set for that month', '該月適用的月 VaR'), pen: 'dashed' },
      { name: say("The month's loss", '當月損失'), pen: 'dots' },
      { name: say('Loss above VaR', '損失超越 VaR'), pen: 'alarms' },
    ],
    panels: panels
      .filter(({ months }) => months.length > 1)
      .map(({ title: own, months }) => ({ title: own, series: seriesOf(months) })),
  });
}
