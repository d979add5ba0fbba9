import { enforceLimit, mostAllowed } from './limits';
import { type Cell, columnName, type Margin, type Sheet, textCell } from './sheet';
import { SheetBuilder } from './sheet-builder';
import { type Attributes, walk } from './walk-xml';
import { encrypted, type ZipArchive } from './zip-archive';

const DAY_MS = 86_400_000;
/** Spreadsheets count days from 1899-12-30. */
const SERIAL_OF_1970 = 25_569;

/** Attributes by their names without a prefix. LibreOffice's own `calcext:` ones keep theirs. */
function unprefixed(attributes: Attributes): Attributes {
  const own: Attributes = {};
  for (const name in attributes) own[name.replace(/^(?!calcext:)[^:]*:/, '')] = attributes[name];
  return own;
}

/** A count of repeats or of spanned rows, which is 1 if it is not given. */
const countOf = (attribute = '1'): number => Math.max(1, Math.trunc(Number(attribute)) || 1);

/** Reads an OpenDocument spreadsheet, the standard format of Taiwan's government. */
export function readOds(archive: ZipArchive): Sheet[] {
  const manifest = 'META-INF/manifest.xml';
  if (archive.has(manifest) && archive.read(manifest).includes('encryption-data'))
    throw encrypted();
  const pages = archive.has('styles.xml') ? pageMargins(archive.read('styles.xml')) : undefined;
  const builder = new SheetBuilder();
  const sheets: Sheet[] = [];
  const tableStyles = new Map<string | undefined, Attributes>();
  let [style, table, row, cell]: Attributes[] = [{}, {}, {}, {}];
  let [rowNumber, column, declaredColumns, rowCount] = [1, 0, 0, 0];
  let hiddenColumns = new Set<number>();
  // The text of the cell, and that of a comment or a text box inside it.
  let [shown, aside]: [string, string | undefined] = ['', undefined];
  let inParagraph = 0;
  const write = (text: string): void => {
    if (aside === undefined) shown += text;
    else aside += text;
  };

  const closeCell = (): void => {
    const read = cellOf(cell, shown);
    const [rows, columns] = [row['number-rows-repeated'], cell['number-columns-repeated']].map(
      countOf,
    );
    for (let down = 0; read && down < rows; down++) {
      if (row.visibility && row.visibility !== 'visible') builder.hide(rowNumber + down);
      if (down > 0) enforceLimit('rows', rowCount + down);
      for (let across = 0; across < columns; across++)
        builder.set(rowNumber + down, column + across, read);
    }
    builder.mergeDown(rowNumber, rowNumber + countOf(cell['number-rows-spanned']) - 1, column);
    column += columns;
  };

  walk(archive.read('content.xml'), {
    open(tag, prefixed) {
      const attributes = unprefixed(prefixed);
      if (tag === 'style') style = attributes;
      else if (tag === 'table-properties') tableStyles.set(style.name, { ...style, ...attributes });
      else if (tag === 'table')
        [table, rowNumber, declaredColumns, hiddenColumns] = [attributes, 1, 0, new Set()];
      else if (tag === 'table-column') {
        const first = declaredColumns;
        declaredColumns = Math.min(
          first + countOf(attributes['number-columns-repeated']),
          mostAllowed('columns'),
        );
        if (attributes.visibility && attributes.visibility !== 'visible')
          for (let at = first; at < declaredColumns; at++) hiddenColumns.add(at);
      } else if (tag === 'table-row') {
        [row, column] = [attributes, 0];
        enforceLimit('rows', ++rowCount);
      } else if (tag === 'table-cell' || tag === 'covered-table-cell')
        [cell, shown] = [attributes, ''];
      else if (/^(annotation|frame|custom-shape)$/.test(tag)) aside = '';
      else if (tag === 'p') inParagraph++;
      else if (/^(s|tab|line-break)$/.test(tag)) write(' ');
    },
    text: (text) => inParagraph > 0 && write(text),
    close(tag) {
      if (tag === 'p') {
        inParagraph--;
        write('\n');
      } else if (/^(annotation|frame|custom-shape)$/.test(tag)) {
        const where =
          tag === 'annotation' ? `comment on ${columnName(column)}${rowNumber}` : 'text box';
        builder.addMargins([{ where, text: aside ?? '' }]);
        aside = undefined;
      } else if (tag === 'table-cell') closeCell();
      // What lies under a merged cell cannot be seen, so the merged cell counts.
      else if (tag === 'covered-table-cell') column += countOf(cell['number-columns-repeated']);
      else if (tag === 'table-row') rowNumber += countOf(row['number-rows-repeated']);
      else if (tag === 'table') {
        const { display, 'master-page-name': page = 'Default' } =
          tableStyles.get(table['style-name']) ?? {};
        builder.addMargins(pages?.get(page) ?? []);
        const hidden = display === 'false';
        enforceLimit(
          'sheets',
          sheets.push({ name: table.name ?? '', hidden, hiddenColumns, ...builder.takeSheet() }),
        );
      }
    },
  });
  return sheets;
}

function cellOf(attributes: Attributes, shown: string): Cell | undefined {
  const { 'value-type': type, formula, 'date-value': date = '' } = attributes;
  if (attributes['calcext:value-type'] === 'error') return { type: 'error', text: shown.trim() };
  if (type === undefined && formula !== undefined && shown.trim() === '')
    return { type: 'uncalculated' };
  if (type === 'date') {
    const days =
      Date.parse(`${date.includes('T') ? date.slice(0, 19) : `${date}T00:00`}Z`) / DAY_MS;
    if (Number.isFinite(days)) return { type: 'date', days, value: days + SERIAL_OF_1970 };
  }
  if (!/^(float|currency|percentage)$/.test(type ?? ''))
    return textCell(attributes['string-value'] ?? shown);
  const value = Number(attributes.value || NaN);
  if (!Number.isFinite(value)) return { type: 'error', text: '#NUM!' };
  if (type === 'percentage') return { type: 'percent', value };

  // The file holds each number as it is shown too, which tells what its format does to it.
  const digits = shown.replace(/\D/g, '');
  const isScaled =
    !/\de[+-]?\d/i.test(shown) &&
    digits !== '' &&
    Math.abs(value) >= 1000 &&
    Number(digits) < Math.abs(value) / 2;
  if (isScaled) return { type: 'number', value, scaledBy: `(as ${shown.trim()})` };
  const unit = shown.replace(/\de[+-]?\d|[\d\s.,'()+−-]/gi, '');
  return /[\p{L}%‰]/u.test(unit) && digits !== ''
    ? { type: 'number', value, unit }
    : { type: 'number', value };
}

/** The headers and footers of each page style, without fields such as the date and the page's number. */
function pageMargins(xml: Buffer): Map<string | undefined, Margin[]> {
  const pages = new Map<string | undefined, Margin[]>();
  let margins: Margin[] = [];
  let where: string | undefined;
  let [whole, inField] = ['', false];
  const isField = (tag: string): boolean =>
    /^(date|time|page-\w+|sheet-name|title|file-name)$/.test(tag);
  walk(xml, {
    open(tag, prefixed) {
      const { name, display } = unprefixed(prefixed);
      const [, part] = /^(header|footer)(-left|-first)?$/.exec(tag) ?? [];
      if (tag === 'master-page') pages.set(name, (margins = []));
      else if (part) where = display === 'false' ? undefined : `page ${part}`;
      else if (tag === 'p') whole = '';
      else if (tag === 's') whole += ' ';
      else if (isField(tag)) inField = true;
    },
    text: (text) => !inField && (whole += text),
    close(tag) {
      if (isField(tag)) inField = false;
      else if (tag === 'p' && where) margins.push({ where, text: whole });
    },
  });
  return pages;
}
