import type { Format } from '../../vocabulary/formats';
import { figureOf, type MoneyUnit, unitName } from '../../vocabulary/money';
import type { Words } from '../../vocabulary/text';
import { type Content, html } from '../page/html';
import { figure } from '../page/table';
import type { Table } from '../page/table-value';

/** Each has a colour and a pattern of its own. */
export type Fill = 'solid' | 'hatched' | 'outlined' | 'ruled' | 'stippled';

interface BarChart extends Pick<Table, 'title' | 'basis' | 'notes'> {
  readonly format: Format;
  /** Names the bars within a group. A chart with one bar a group needs none. */
  readonly series?: readonly { readonly name: Words; readonly fill: Fill }[];
  readonly groups: readonly {
    readonly label: Words;
    readonly values: readonly (number | null | undefined)[];
  }[];
}

/**
 * Horizontal bars, each with its figure beside it. They are laid out by CSS and not drawn, so that
 * their text keeps its size on a phone, and a page for each of hundreds of banks costs little.
 * A group whose figures all round to zero is left out.
 */
export function barChart(chart: BarChart, unit: MoneyUnit): Content {
  const { format, series = [] } = chart;
  const groups = chart.groups.filter(({ values }) =>
    values.some((value) => /[1-9]/.test(figureOf(value, format, unit).en)),
  );
  const values = groups.flatMap((group) => group.values).filter((v) => typeof v === 'number');
  if (values.length === 0) return undefined;
  const least = values.reduce((a, b) => Math.min(a, b), 0);
  const span = values.reduce((a, b) => Math.max(a, b), 0) - least || 1;
  const width = (amount: number): string => `${((100 * amount) / span).toFixed(1)}%`;
  const drawn = (i: number): boolean => groups.some((g) => typeof g.values[i] === 'number');

  const track = (value: number | null | undefined, i: number): Content => {
    if (!drawn(i)) return undefined;
    if (typeof value !== 'number') return html`<div class="track"></div>`;
    const offset = least < 0 && `;margin-left:${width(Math.min(value, 0) - least)}`;
    const bar = html`<i class="${series.at(i)?.fill ?? 'solid'}" style="width:${width(Math.abs(value))}${offset}"></i>`;
    return html`<div class="track">${bar}${figureOf(value, format, unit)}</div>`;
  };
  const keys = series.map(
    ({ name, fill }, i) => drawn(i) && html`<span><i class="${fill}"></i>${name}</span>`,
  );
  return figure(
    chart,
    html`${keys.length > 0 && html`<p class="legend">${keys}</p>`}
      <div class="bars">
        ${groups.map((g) => html`<div>${g.label}</div><div class="tracks">${g.values.map(track)}</div>`)}
        <small class="unit">${unitName(format, unit)}</small>
      </div>`,
  );
}
