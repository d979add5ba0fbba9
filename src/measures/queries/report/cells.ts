import type { ViewRow } from '../../../db/rows';
import { type ColumnOf, labels, numbers } from '../../../publish/page/columns';
import { COUNT, shortMonth } from '../../../vocabulary/formats';
import { figureName } from '../../../vocabulary/queries';
import { say } from '../../../vocabulary/text';

export type DoubtedCell = ViewRow<'query_cells'>;

export const FIGURE: ColumnOf<DoubtedCell> = labels(say('Figure', '項目'), figureName);

/** What a cell holds, beside the bank's last figure that is not in doubt. */
export const CONTENT_COLUMNS: readonly ColumnOf<DoubtedCell>[] = [
  numbers(say('As typed', '填報內容'), COUNT, ({ typed, file, value }) =>
    typed === '' || file === null ? say('empty', '空白') : (typed ?? String(value)),
  ),
  numbers(say('Earlier figure', '前期數字'), COUNT, (row) => row.reference ?? undefined),
  labels(say('Its month', '前期月份'), (row) =>
    row.reference_month ? shortMonth(row.reference_month) : undefined,
  ),
];

export const IN_THOUSANDS = say(
  "Amounts are read as NT$ thousands, and a ladder's as thousands of its own currency.",
  '金額以新台幣千元讀入；利率部位以各該幣別千元讀入。',
);
