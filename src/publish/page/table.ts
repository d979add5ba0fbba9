import { figureOf, type MoneyUnit, unitName } from '../../vocabulary/money';
import { say, type Text } from '../../vocabulary/text';
import { type Content, Html, html, markup, rendered, withUnit } from './html';
import { type Cell, type Column, heatStep, marked, type Table } from './table-value';

/** Leaves out the columns in which no row has a value, such as those of a method that was not run. */
function withoutEmptyColumns(spec: Table): Table {
  const all = [...spec.rows, ...(spec.totals ?? [])];
  const used = spec.columns.map((_, i) => all.some((row) => marked(row[i]).value !== undefined));
  if (used.every(Boolean)) return spec;
  const kept = <T>(row: readonly T[]): T[] => row.filter((_, i) => used[i]);
  return {
    ...spec,
    columns: kept(spec.columns),
    rows: spec.rows.map(kept),
    totals: spec.totals?.map(kept),
  };
}

function alignmentOf(column: Column): string {
  return column.format ? '' : column.prose ? 'prose' : 'text';
}

function classAttribute(...names: (string | false | undefined)[]): Content {
  const list = names.filter(Boolean).join(' ');
  return list && html` class="${list}"`;
}

function cellHtml(cell: Cell, column: Column, namesRow: boolean, unit: MoneyUnit): Text {
  const { value, mark, warning, heat, link, format = column.format } = marked(cell);
  const shown = typeof value === 'number' && format ? figureOf(value, format, unit) : undefined;
  // Most of a report is plain figures, which need no escaping.
  if (column.format && !namesRow && typeof (cell ?? 0) === 'number')
    return say(`<td>${shown?.en ?? ''}</td>`, `<td>${shown?.zh ?? ''}</td>`);
  let content: Content = shown ?? value;
  if (link) content = html`<a href="${link}">${content}</a>`;
  if (mark) content = html`${content}<span class="mark">${mark}</span>`;
  const step = heatStep(heat);
  const style = classAttribute(alignmentOf(column), warning && 'warning', step > 0 && `h${step}`);
  return rendered(
    namesRow ? html`<th scope="row"${style}>${content}</th>` : html`<td${style}>${content}</td>`,
    unit,
  );
}

/** Joins the parts at once: V8 is slow to collect and to write a long chain of small strings. */
function inOnePiece(parts: readonly Text[]): Html {
  return markup(parts.map(({ en }) => en).join(''), parts.map(({ zh }) => zh).join(''));
}

const SHARES_AT_FULL_WIDTH = 5.5;

/** Columns of figures are equally wide, and a table of few columns does not span the page. */
function columnWidths(columns: readonly Column[]): string {
  const shares = columns.reduce(
    (sum, { format, prose }) => sum + (format ? 1 : prose ? 3 : 1.3),
    0,
  );
  const narrow = shares < SHARES_AT_FULL_WIDTH && !columns.some(({ prose }) => prose);
  return `--column:${(100 / shares).toFixed(1)}%${narrow ? ';max-width:54rem' : ''}`;
}

/** The title, basis and notes around a table or a chart. */
export function figure(
  { title, basis, notes = [] }: Pick<Table, 'title' | 'basis' | 'notes'>,
  body: Content,
  style?: string,
): Html {
  return html`<figure${classAttribute(style)}>
    <figcaption><b>${title}</b>${basis && html` <small>${basis}</small>`}</figcaption>
    ${body}${notes.map((note) => note && html`<p class="note">${note}</p>`)}
  </figure>`;
}

/** More rows than this may be split between printed pages. */
const ROWS_KEPT_TOGETHER = 20;
/** A table with more rows than this scrolls under fixed headings. */
const ROWS_ON_SCREEN = 45;
const COLUMNS_AT_FULL_SIZE = 9;

/** Renders a table; one with no rows is left out. A column of `undefined` alone is dropped. */
export function table(given: Table): Html {
  if (given.rows.length === 0) return html``;
  const spec = withoutEmptyColumns(given);
  return withUnit((unit) => tableHtml(spec, unit), [spec]);
}

function tableHtml(spec: Table, unit: MoneyUnit): Html {
  const { columns, totals, notes = [] } = spec;
  const rows = spec.rows.slice(0, spec.mostShown);
  const cut =
    rows.length < spec.rows.length &&
    say(
      `The first ${rows.length} of ${spec.rows.length} rows. The report's workbook has them all.`,
      `僅列示 ${spec.rows.length} 筆中的前 ${rows.length} 筆，完整內容見報告的 Excel 檔。`,
    );
  const headings = columns.map((column) => {
    const under = column.format?.unit && html` <small>${unitName(column.format, unit)}</small>`;
    return html`<th scope="col"${classAttribute(alignmentOf(column))}>${column.heading}${under}</th>`;
  });
  const line = (row: readonly Cell[]): Text =>
    rendered(
      html`<tr>${inOnePiece(columns.map((column, i) => cellHtml(row[i], column, i === 0, unit)))}</tr>`,
      unit,
    );
  const body = html`<div class="scroll${rows.length > ROWS_ON_SCREEN && ' tall'}" tabindex="0" role="group" aria-label="${spec.title}">
    <table${classAttribute(columns.length > COLUMNS_AT_FULL_SIZE && 'dense', rows.length > ROWS_KEPT_TOGETHER && 'sortable')} style="${columnWidths(columns)}">
      <thead><tr>${headings}</tr></thead>
      <tbody>${inOnePiece(rows.map(line))}</tbody>
      ${!!totals?.length && html`<tbody class="totals">${inOnePiece(totals.map(line))}</tbody>`}
    </table>
  </div>`;
  const length = rows.length > ROWS_KEPT_TOGETHER ? 'long' : undefined;
  return figure({ ...spec, notes: [cut, ...notes] }, body, length);
}
