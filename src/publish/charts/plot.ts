import { type Language, say, type Text } from '../../vocabulary/text';
import { Html, html, markup } from '../page/html';
import { COLOURS } from '../page/style';

/** How a series is drawn. No two differ by colour alone. */
const PENS = {
  solid: { colour: COLOURS.blue, dashes: 'none' },
  dashed: { colour: COLOURS.amber, dashes: '6 3' },
  dotted: { colour: COLOURS.teal, dashes: '2 2' },
  dots: { colour: COLOURS.blue, mark: 'm-2.2 0a2.2 2.2 0 1 0 4.4 0a2.2 2.2 0 1 0-4.4 0' },
  alarms: { colour: COLOURS.red, mark: 'm0-4.5l4.5 9h-9z' },
} as const;

export type Pen = keyof typeof PENS;

type Place = readonly [x: number, y: number | null];

interface Trace {
  readonly pen: Pen;
  /** In the units shown. A null y breaks the line. */
  readonly points: readonly Place[];
}

export interface Ticks {
  readonly min: number;
  readonly max: number;
  /** Keyed by position on the axis. */
  readonly labels: ReadonlyMap<number, Text>;
}

const [WIDTH, HEIGHT] = [360, 170];
const FRAME = { left: 52, right: WIDTH - 24, top: 8, bottom: HEIGHT - 22 };
export const VIEW_BOX = `0 0 ${WIDTH} ${HEIGHT}`;

const pixel = (value: number): number => Math.round(10 * value) / 10;

/** The SVG path of points given in pixels. A point between two gaps would be invisible, so it gets a dot. */
function stroke(pen: Pen, points: readonly Place[]): string {
  const style = PENS[pen];
  const isDrawn = (i: number): boolean => typeof points[i]?.[1] === 'number';
  let [line, marks] = ['', ''];
  points.forEach(([x, y], i) => {
    if (y === null) return;
    const at = `${pixel(x)} ${pixel(y)}`;
    if ('mark' in style) marks += `M${at}${style.mark}`;
    else if (isDrawn(i - 1) || isDrawn(i + 1)) line += (isDrawn(i - 1) ? 'L' : 'M') + at;
    else marks += `M${at}${PENS.dots.mark}`;
  });
  const dashes = 'dashes' in style ? style.dashes : '';
  return (
    (line &&
      `<path d="${line}" fill="none" stroke="${style.colour}" stroke-width="1.5" stroke-dasharray="${dashes}"/>`) +
    (marks && `<path d="${marks}" fill="${style.colour}"/>`)
  );
}

/** A pen's sample, for a legend. */
export function key(pen: Pen): Html {
  const sample = stroke(
    pen,
    'mark' in PENS[pen]
      ? [[16, 5]]
      : [
          [0, 5],
          [24, 5],
        ],
  );
  return html`<svg viewBox="0 0 24 10" aria-hidden="true">${markup(sample)}</svg>`;
}

const STEPS = [1, 2, 5, 10];
const MOST_GAPS = 5;

/** Round values, 1, 2 or 5 times a power of ten apart, that span the figures. */
function levelsOver(values: readonly number[]): number[] {
  const [least, most] =
    values.length > 0
      ? [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))]
      : [0, 0];
  const gap = (most - least || Math.abs(most) || 1) / MOST_GAPS;
  const power = 10 ** Math.floor(Math.log10(gap));
  const step = power * (STEPS.find((size) => size * power >= gap) ?? 10);
  const first = Math.floor(least / step + 1e-9);
  const gaps = Math.max(1, Math.ceil(most / step - 1e-9) - first);
  return Array.from({ length: gaps + 1 }, (_, i) => (first + i) * step);
}

const TICK_DIGITS = new Intl.NumberFormat('en', { maximumFractionDigits: 8 });

/**
 * Draws the axes and traces. The languages differ only in their labels: a Chinese y label is
 * `zhScale` times the English one.
 */
export function plot(
  traces: readonly Trace[],
  ticks: Ticks,
  fromZero: boolean,
  zhScale: number,
): Html {
  const { left, right, top, bottom } = FRAME;
  const values = traces.flatMap(({ points }) => points.flatMap(([, y]) => y ?? []));
  const levels = levelsOver(fromZero ? [0, ...values] : values);
  const across = (x: number): number =>
    left + ((right - left) * (x - ticks.min)) / (ticks.max - ticks.min || 1);
  const down = (y: number): number =>
    bottom - ((bottom - top) * (y - levels[0])) / (levels.at(-1)! - levels[0]);

  const grid = levels.map((y) => `M${left} ${pixel(down(y))}H${right}`).join('');
  const notches = [...ticks.labels.keys()].map((x) => `M${pixel(across(x))} ${bottom}v3`).join('');
  const drawing =
    `<path d="${grid}" stroke="${COLOURS.rule}"/><path d="M${left} ${bottom}H${right}${notches}" stroke="${COLOURS.grey}"/>` +
    traces
      .map(({ pen, points }) =>
        stroke(
          pen,
          points.map(([x, y]) => [across(x), y === null ? null : down(y)]),
        ),
      )
      .join('');

  const level = (y: number, language: Language): string =>
    TICK_DIGITS.format(y * (language === 'zh' ? zhScale : 1) || 0).replace('-', '−');
  const yLabels = levels.map(
    (y) =>
      html`<text x="${left - 8}" y="${pixel(down(y) + 4)}">${say(level(y, 'en'), level(y, 'zh'))}</text>`,
  );
  const xLabels = [...ticks.labels].map(
    ([x, label]) => html`<text x="${pixel(across(x))}" y="${bottom + 17}">${label}</text>`,
  );
  return html`${markup(drawing)}<g fill="${COLOURS.soft}" text-anchor="end">${yLabels}</g><g fill="${COLOURS.soft}" text-anchor="middle">${xLabels}</g>`;
}
