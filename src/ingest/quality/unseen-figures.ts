import { groupBy } from '../../engine/numerics/group-by';
import { note } from '../../vocabulary/notes';
import type { RiskClass } from '../../vocabulary/risk-classes';
import type { DatasetKind, Flag, InputRow } from '../dataset';
import { dailyPrices, dailyYields, riskClassOf } from '../dataset-kinds';
import type { Row } from '../grid/sheet';
import type { Entry, Reading } from '../kinds/input-kind';
import { addressOf, type Place, type SheetReader } from '../tables/sheet-reader';
import { flag } from './flag';
import { marketClassOf } from './series-faults';

function classOfQuote(kind: DatasetKind, row: InputRow): RiskClass | undefined {
  if (kind === dailyPrices) return 'kind' in row && row.kind === 'fx' ? 'fx' : 'equity';
  return kind === dailyYields ? 'rates' : marketClassOf(kind);
}

/** Flags figures read from hidden cells, or from formulas whose stored result may be stale. */
export function unseenFlags(sheet: SheetReader, { dataset, entries }: Reading): Flag[] {
  const found = [
    ['hidden_cells', sheet.hiddenFigures],
    ['uncalculated_formula', sheet.doubtfulFigures],
  ] as const;
  return found.flatMap(([code, places]) => {
    if (places.length === 0) return [];
    const byRow = groupBy(places, ({ row }): Row => row);
    const owned: { entry: Entry; place: Place }[] = [];
    entries.forEach((entry) => {
      // A quote is affected only by its own cell. Any other record, such as a position, by every
      // cell of its row.
      const isQuote = classOfQuote(dataset, entry.row) !== undefined;
      for (const place of byRow.get(entry.place.row) ?? []) {
        if (!isQuote || place.column === entry.place.column) owned.push({ entry, place });
      }
    });
    return [...groupBy(owned, ({ entry }) => dataset.seriesOf(entry.row))].map(([series, own]) => {
      const { row } = own[0].entry;
      const riskClass = classOfQuote(dataset, row) ?? riskClassOf(dataset) ?? null;
      const subject = 'bank' in row ? { bank: series } : riskClass ? { factor: series } : {};
      const cells = [...new Set(own.map(({ place }) => addressOf(place)))];
      const where = `${sheet.rules.fileName}, ${sheet.sheet.name}`;
      return { risk_class: riskClass, ...flag(subject, note(code, series, where, cells)) };
    });
  });
}
