import type { EChartsOption, SeriesOption } from 'echarts';
import { init } from 'echarts/dist/echarts.common.min';
import { say, type Text } from '../../vocabulary/text';
import { Html, html } from '../page/html';
import { COLOURS } from '../page/style';

/** How a series is drawn. No two differ by colour alone. */
export const PENS = {
  solid: { colour: COLOURS.blue, dashes: [] },
  dashed: { colour: COLOURS.amber, dashes: [6, 3] },
  dotted: { colour: COLOURS.teal, dashes: [2, 2] },
  dots: { colour: COLOURS.blue, symbol: 'circle' },
  alarms: { colour: COLOURS.red, symbol: 'triangle' },
} as const;

export type Pen = keyof typeof PENS;

export interface Trace {
  readonly pen: Pen;
  /** [x, y], in the units shown. A null y breaks the line. */
  readonly points: readonly (readonly [number, number | null])[];
}

export interface Ticks {
  readonly min: number;
  readonly max: number;
  /** Labels made of digits and punctuation, by position. */
  readonly labels: ReadonlyMap<number, Text>;
}

const SIZE = { width: 360, height: 170 };

/** A point with a gap on both sides draws no line, and would not show without its mark. */
function hasLonePoint(points: Trace['points']): boolean {
  const drawn = (i: number): boolean => typeof points[i]?.[1] === 'number';
  return points.some((_, i) => drawn(i) && !drawn(i - 1) && !drawn(i + 1));
}

function seriesOf({ pen, points }: Trace): SeriesOption {
  const style = PENS[pen];
  const shared = {
    data: points.map(([x, y]) => [x, y ?? '-']),
    clip: false,
    silent: true,
    emphasis: { disabled: true },
    itemStyle: { color: style.colour, opacity: 1 },
  };
  if ('symbol' in style) {
    const symbolSize = pen === 'alarms' ? 9 : 4.5;
    return { ...shared, type: 'scatter', symbol: style.symbol, symbolSize };
  }
  return {
    ...shared,
    type: 'line',
    symbol: 'circle',
    symbolSize: 4,
    showSymbol: hasLonePoint(points),
    lineStyle: { color: style.colour, width: 1.5, type: [...style.dashes] },
  };
}

const TICK_DIGITS = new Intl.NumberFormat('en', { maximumFractionDigits: 8 });

function tickText(value: number): string {
  return TICK_DIGITS.format(value).replace('-', '−');
}

/** Draws the axes and traces once. Only their labels differ: the Chinese y is `zhScale` times the English. */
export function plot(
  traces: readonly Trace[],
  ticks: Ticks,
  fromZero: boolean,
  zhScale: number,
): Html {
  const places = [...ticks.labels.keys()];
  const option: EChartsOption = {
    animation: false,
    grid: { left: 52, right: 24, top: 8, bottom: 22, outerBoundsMode: 'none' },
    xAxis: {
      type: 'value',
      min: ticks.min,
      max: ticks.max,
      splitLine: { show: false },
      axisLine: { onZero: false, lineStyle: { color: COLOURS.grey } },
      axisTick: { customValues: places, length: 3 },
      axisLabel: { customValues: places, color: COLOURS.soft, formatter: (x) => `@${x}` },
    },
    yAxis: {
      type: 'value',
      scale: !fromZero,
      splitNumber: 4,
      axisLine: { show: false },
      axisTick: { show: false },
      splitLine: { lineStyle: { color: COLOURS.rule } },
      axisLabel: { color: COLOURS.soft, formatter: (y) => `#${y}` },
    },
    series: traces.map(seriesOf),
  };
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...SIZE });
  chart.setOption(option);
  const svg = chart.renderToSVGString();
  chart.dispose();

  // What serves only scripts and hovering goes, and with it every name that depends on a counter.
  const drawing = svg
    .replace(/<(style|defs|rect)\b[^]*?<\/\1>|<\/?(svg|g)\b[^>]*>|\n/g, '')
    .replace(/ (class|style|ecmeta_\w+|pointer-events)="[^"]*"/g, '');
  const labelled = (language: keyof Text): string =>
    drawing.replace(/>([@#])([^<]*)</g, (_, axis: string, at: string) => {
      if (axis === '#') return `>${tickText(Number(at) * (language === 'zh' ? zhScale : 1))}<`;
      return `>${html`${ticks.labels.get(Number(at)) ?? say('', '')}`[language]}<`;
    });
  return new Html(labelled('en'), labelled('zh'));
}

export const VIEW_BOX = `0 0 ${SIZE.width} ${SIZE.height}`;
