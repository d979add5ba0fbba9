import { legible, plain } from '../cells/label';
import { STATE } from '../grid/cell-states';
import { filledColumns, textOf } from '../grid/sheet';
import type { Reading } from '../kinds/input-kind';
import type { SheetReader } from '../tables/sheet-reader';
import { basisOf } from './basis';
import { accountForBrackets, accountInside } from './inside-table';
import type { Layout } from './layout';
import { leftoversOf } from './leftovers';
import { accountForMargins } from './loose-text';
import { accountOutside } from './outside-table';
import { namesScale } from './unit-words';
import { UnreadList } from './unread-list';

/** A sheet, and what was read from it if any layout recognised it. */
export interface ReadSheet {
  readonly reader: SheetReader;
  readonly readings?: readonly Reading[];
}

/** A table of more columns than this is market data, whose series come and go. */
const MOST_HEADINGS = 200;

/**
 * Goes through everything in a file that the readers left: cells, sheets' names, page headers and
 * comments. Each is harmless by a rule, refused, or listed as unread.
 */
export function accountFor(fileName: string, sheets: readonly ReadSheet[]): Layout {
  const list = new UnreadList();
  const headings = new Set<string>();
  const bases = new Map(
    sheets.flatMap(({ reader, readings }) =>
      readings ? [[reader, basisOf(reader, readings)] as const] : [],
    ),
  );
  for (const { reader, readings } of sheets) {
    const basis = bases.get(reader);
    const subject = { bases: basis ? [basis] : [...bases.values()], isOwn: basis !== undefined };
    const leftovers = leftoversOf(reader);
    list.kind = (readings ?? sheets.find((one) => one.readings)?.readings)?.[0].dataset.name ?? '';
    if (basis && readings) {
      for (const row of leftovers.headingRows) {
        for (const column of filledColumns(row)
          .filter((at) => reader.states.of(row, at) === STATE.heading)
          .slice(0, MOST_HEADINGS))
          headings.add(
            `${readings[0].dataset.title}: ${legible(plain(textOf(row.cells[column])))}`,
          );
      }
      accountInside(reader, leftovers, basis, list);
      accountForBrackets(reader, leftovers, basis, list);
    }
    accountOutside(reader, leftovers, subject, list);
    accountForMargins(reader, subject, list);
  }
  const ofAmounts = [...bases.values()].filter((basis) => basis.ofAmounts && !basis.saysThousands);
  if (ofAmounts.length > 0 && namesScale(fileName.replace(/[-_.]/g, ' ')))
    list.add("the file's name", fileName, 'unit');
  return { headings: [...headings], unread: list.list() };
}
