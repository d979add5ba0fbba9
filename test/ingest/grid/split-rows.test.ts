import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { readDelimited } from '../../../src/ingest/grid/read-delimited';
import { splitRows } from '../../../src/ingest/grid/split-rows';

function rowsOf(text, delimiter = ',') {
  const rows = [];
  splitRows(text, delimiter, (fields) => rows.push([...fields]));
  return rows;
}

test.each([
  ['a,"1,234",', [['a', '1,234', '']]],
  ['"say ""hi""","two\nlines"', [['say "hi"', 'two\nlines']]],
  ['a, "b,c"', [['a', 'b,c']]],
  ['="0050","A" shares,5" disk', [['="0050"', '"A" shares', '5" disk']]],
  ['a,b\r\r\nc\r\nd\re\n\nf\n', [['a', 'b'], ['c'], ['d'], ['e'], [''], ['f']]],
])('%j is split into %j', (text, rows) => {
  expect(rowsOf(text)).toEqual(rows);
});

test('any text gives the cells that csv-parse finds, or is refused at the same row', () => {
  const piece = fc.constantFrom(...'a銀 \u3000,;\t\r\n"', '"', '""', '\r\n');
  const [delimiter, ending] = [fc.constantFrom(...',;\t'), fc.constantFrom(...'a"\n')];
  // Cells are trimmed afterwards, so spaces around a field do not matter.
  const cellsOf = (rows) => rows.map((fields) => fields.map((field) => field.trim()));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 14 }), delimiter, ending, (pieces, mark, end) => {
      const text = `${pieces.join('')}${end}`;
      let expected;
      try {
        expected = parse(text, {
          delimiter: mark,
          record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
          relax_column_count: true,
          relax_quotes: true,
          ltrim: mark !== '\t',
        });
      } catch ({ records }) {
        expect(() => rowsOf(text, mark)).toThrow(`from row ${records + 1} on do not pair up`);
        return;
      }
      expect(cellsOf(rowsOf(text, mark))).toEqual(cellsOf(expected));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['with an oversized cell before it', `"${'x'.repeat(40_000)}"\n"a`, /row 2 on do not pair up/],
  ['with megabytes after it', `"a${'\nb,c'.repeat(300_000)}`, /more than 32,767 characters/],
])('an unclosed quotation %s is refused', (_, text, message) => {
  expect(() => readDelimited(Buffer.from(text))).toThrow(message);
});
