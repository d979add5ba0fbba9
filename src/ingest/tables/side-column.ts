import { headingKey, labelOf, Unreadable } from '../cells/label';
import { isMissing, readFigure } from '../cells/number';
import { type Cell, filledColumns, type Row, textOf } from '../grid/sheet';
import type { SheetReader } from './sheet-reader';

const HEADING =
  /^(side|direction|position(side|direction)|(buy|b)(\/|or)?(sell|s)|(long|l)(\/|or)?(short|s)|[買买]\/?[賣卖](別|别|方向)?|多\/?空(別|方向)?|長\/?短(部位)?別?|(部位|交易)?方向)$/;
const LONG = /^(buy|bought|b|long|l|[買买][進入方超]?|多[頭头方單]?(部位)?|長(部位)?|做多)$/;
const SHORT =
  /^(sell|sold|s|short|written|[賣卖][出方超]?|空[頭头方單]?(部位)?|短(部位)?|[放做]空)$/;

export const isShortSide = (cell: Cell | undefined): boolean => SHORT.test(labelOf(cell));

export const isSideHeading = (heading: string): boolean => HEADING.test(headingKey(heading));

/** A column that says whether each row is long or short. One with any other word in it is left unread. */
export class SideColumn {
  private readonly column: number | undefined;

  constructor(
    private readonly sheet: SheetReader,
    header: Row,
    body: readonly Row[],
  ) {
    const isSide = (cell: Cell | undefined): boolean =>
      isMissing(cell) || LONG.test(labelOf(cell)) || SHORT.test(labelOf(cell));
    this.column = filledColumns(header).find(
      (at) =>
        isSideHeading(textOf(header.cells[at])) && body.every(({ cells }) => isSide(cells[at])),
    );
    if (this.column === undefined) return;
    sheet.useHeadings(header, [this.column]);
    sheet.use(body, [this.column]);
  }

  /** What to multiply a row's figures in `columns` by. A short row whose figures are negative already stays so. */
  signOf(row: Row, columns: readonly number[]): 1 | -1 {
    const { sheet, column = -1 } = this;
    const side = labelOf(row.cells[column]);
    if (!LONG.test(side) && !SHORT.test(side)) return 1;
    const signs = columns.map((at) => signAt(sheet, row, at));
    if (signs.includes(-1) && (LONG.test(side) || signs.includes(1))) {
      const remedy = 'Give the side by this column or by the signs, and not by both.';
      sheet.refuse({ row, column }, 'disagrees with a sign in its row', remedy);
    }
    if (SHORT.test(side) && columns.every((at) => !row.cells[at]))
      sheet.refuse(
        { row, column },
        'is the side of no amount',
        'Clear it: resale and repurchase have their own signs.',
      );
    return SHORT.test(side) && !signs.includes(-1) ? -1 : 1;
  }
}

/** The sign of a cell's figure, or 0 if it has none. */
export function signAt(sheet: SheetReader, row: Row, column: number): number {
  const figure = readFigure(row.cells[column], sheet.decimalMark);
  return figure instanceof Unreadable ? 0 : Math.sign(figure?.value ?? 0);
}
