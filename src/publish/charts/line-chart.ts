import { addMonths, type Month, monthsBetween } from '../../engine/calendar/month';
import { type Format, monthAt, shortMonth } from '../../vocabulary/formats';
import { type MoneyUnit, scaleOf, unitName } from '../../vocabulary/money';
import { DOT, joined, say, type Text, type Words } from '../../vocabulary/text';
import { type Content, type Html, html, withUnit } from '../page/html';
import { figure } from '../page/table';
import type { Table } from '../page/table-value';
import { key, type Pen, plot, type Ticks, VIEW_BOX } from './plot';

/** An x is a month (`2023-06`), a date (`2023-06-30`) or, on an axis of tenors, years. */
export type Point = readonly [x: string | number, y: number | null | undefined];

export interface Panel {
  readonly title?: Words;
  readonly remark?: Words;
  /** The points of each of the chart's series, as stored. */
  readonly series: readonly (readonly Point[])[];
}

export interface LineChart extends Pick<Table, 'title' | 'basis' | 'notes'> {
  readonly x: 'months' | 'days' | 'tenors';
  /** What the y axis measures. Its unit comes from the format. */
  readonly y: Words;
  readonly format: Format;
  readonly fromZero?: boolean;
  readonly series: readonly { readonly name: Words; readonly pen: Pen }[];
  /** Small charts of one kind, which share the title and the legend. */
  readonly panels: readonly Panel[];
}

const ORIGIN = '2000-01' as Month;
const MOST_TICKS = 5;
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 36, 60, 120, 240, 600, 1200];
const TENOR_STEPS = [0.25, 1, 2, 5, 10, 20, 50];
const X_TITLES = {
  months: say('Month', '民國年/月'),
  days: say('Date', '日期'),
  tenors: say('Maturity (years)', '期限（年）'),
};

function positionOf(x: string | number, axis: LineChart['x']): number {
  if (typeof x === 'number') return x;
  const day = axis === 'days' ? (Number(x.slice(8)) - 1) / 31 : 0;
  return monthsBetween(ORIGIN, monthAt(x)) + day;
}

/** Days over fewer months than this are labelled by month and day. */
const MONTHS_OF_DAYS = 2;

function dayLabels(positions: readonly number[]): Map<number, Text> {
  const days = [...new Set(positions)].sort((a, b) => b - a);
  const shown = days.filter((_, i) => i % Math.ceil(days.length / MOST_TICKS) === 0);
  return new Map(
    shown.map((x) => {
      const month = Number(addMonths(ORIGIN, Math.floor(x)).slice(5));
      const day = 1 + Math.round(31 * (x - Math.floor(x)));
      return [x, say(`${month}/${day}`, `${month}/${day}`)];
    }),
  );
}

function ticksOver(positions: readonly number[], axis: LineChart['x']): Ticks {
  const least = axis === 'tenors' ? 0 : positions.reduce((a, b) => Math.min(a, b));
  const most = positions.reduce((a, b) => Math.max(a, b));
  if (axis === 'days' && most - least < MONTHS_OF_DAYS)
    return { min: least - 0.03, max: most + 0.03, labels: dayLabels(positions) };
  const steps = axis === 'tenors' ? TENOR_STEPS : MONTH_STEPS;
  const step = steps.find((size) => (most - least) / size < MOST_TICKS) ?? most - least;
  // Months are counted back from the last, which is the one that a reader looks for.
  const last = axis === 'tenors' ? step * Math.floor(most / step) : Math.floor(most);
  const labels = new Map<number, Text>();
  for (let x = last; x >= least; x -= step) {
    labels.set(x, axis === 'tenors' ? say(`${x}`, `${x}`) : shortMonth(addMonths(ORIGIN, x)));
  }
  const margin = axis === 'tenors' ? 0 : Math.max(0.02 * (most - least), 0.2);
  return { min: least - margin, max: most + margin, labels };
}

function panelHtml(chart: LineChart, panel: Panel, unit: MoneyUnit): Html {
  const [yUnit, scale] = [unitName(chart.format, unit), scaleOf(chart.format, unit, 'en')];
  const traces = panel.series.map((points, i) => ({
    pen: chart.series[i].pen,
    points: points.map(
      ([x, y]) => [positionOf(x, chart.x), typeof y === 'number' ? y * scale : null] as const,
    ),
  }));
  const positions = traces.flatMap(({ points }) => points.map(([x]) => x));
  const drawn = traces.filter(({ points }) => points.length > 0);
  const drawing = plot(
    drawn,
    ticksOver(positions, chart.x),
    chart.fromZero ?? false,
    scaleOf(chart.format, unit, 'zh') / scale,
  );
  const label = joined([chart.title, panel.title, panel.remark], DOT);
  return html`<div class="panel">
    ${panel.title && html`<b>${panel.title}</b>`}${panel.remark && html`<small>${panel.remark}</small>`}
    <small class="y">${chart.y}${yUnit && [say(' (', '（'), yUnit, say(')', '）')]}</small>
    <svg viewBox="${VIEW_BOX}" role="img" aria-label="${label}">${drawing}</svg>
    <small class="x">${X_TITLES[chart.x]}</small>
  </div>`;
}

/** Lines and points through time, or along a yield curve. Panels with no points are left out. */
export function lineChart(chart: LineChart): Content {
  const panels = chart.panels.filter((panel) => panel.series.some((points) => points.length > 0));
  if (panels.length === 0) return undefined;
  const keys = chart.series.map(
    ({ name, pen }, i) =>
      panels.some((panel) => panel.series[i]?.length) && html`<span>${key(pen)}${name}</span>`,
  );
  const drawn = panels.map((panel) => withUnit((unit) => panelHtml(chart, panel, unit)));
  return figure(
    chart,
    html`${keys.length > 1 && html`<p class="legend">${keys}</p>`}
      ${drawn.length > 1 ? html`<div class="panels">${drawn}</div>` : drawn}`,
    drawn.length > 3 ? 'long' : undefined,
  );
}
