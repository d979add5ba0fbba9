import { plain } from '../cells/label';
import { concerns, type Measure, multiplierOf, type Unit, unitOf } from '../cells/unit';
import { type Cell, filledColumns, type Row, textOf } from '../grid/sheet';

/** A unit and the cell that states it. With no `unit`, the words were not understood. */
export interface StatedUnit {
  readonly unit: Unit | undefined;
  readonly row: Row;
  readonly column: number;
  /** Stated for a whole row or table, so it applies only to the measures that it `concerns`. */
  readonly general?: boolean;
}

/** Titles and notes lie within so many rows of a sheet's top or bottom. */
const EDGE_ROWS = 12;

export function isUnitLabel(text: string): boolean {
  return /^(units?|單位|単位|单位|scale)\s*:?$/i.test(plain(text));
}

/** The units that titles and notes state, as in `單位：新臺幣千元；%` or `Yields (bp)`. */
export function unitsInTitles(rows: readonly Row[]): StatedUnit[] {
  const edges = new Set([...rows.slice(0, EDGE_ROWS), ...rows.slice(-EDGE_ROWS)]);
  return [...edges].flatMap((row) => {
    const filled = filledColumns(row);
    return filled.flatMap((column, i) => {
      const text = plain(textOf(row.cells[column]));
      const labelled = filled.length === 2 && i === 1 && isUnitLabel(textOf(row.cells[filled[0]]));
      const words =
        /(?:單位|単位|单位|\bunits?)\s*:\s*([^()]*)/i.exec(text)?.[1] ??
        (filled.length === 1 ? /(?:\(|\bin )([^()]+)\)?\.?$/.exec(text)?.[1] : undefined);
      const parts = (labelled ? text : words)?.split(/[;、/。]|,(?!\d)/) ?? [];
      // A currency alone, at the end of a title, is as likely its subject as its unit.
      const isStated = (unit: Unit): boolean =>
        Boolean(unit.kind ?? unit.scale) || labelled || text.includes(':');
      return parts
        .flatMap((part) => unitOf(part) ?? [])
        .filter(isStated)
        .map((unit) => ({ unit, row, column, general: true }));
    });
  });
}

/** The unit that a figure's own cell shows. An amount marked `NT$` is still in thousands. */
export function unitOfCell(
  cell: Cell | undefined,
  measure: Measure,
): Pick<StatedUnit, 'unit'> | undefined {
  const words =
    cell?.type === 'number' ? cell.unit : cell?.type === 'text' && /NT\$/.exec(cell.text)?.[0];
  if (!words) return undefined;
  const unit = unitOf(words);
  return {
    unit: unit?.currency && measure === 'amount' ? { ...unit, scale: unit.scale ?? 1e3 } : unit,
  };
}

/** The multiplier that the stated units give, or else the unit that is unusable or conflicts. */
export function multiplierFor(
  stated: readonly StatedUnit[],
  measure: Measure,
  currency?: string,
): number | StatedUnit {
  const of = ({ unit }: StatedUnit): number | undefined =>
    unit && multiplierOf(unit, measure, currency);
  const own = stated.filter(({ general }) => !general);
  const meant = stated.filter(({ general, unit }) => general && unit && concerns(unit, measure));
  // A title may list the units of several columns, so one that suits is enough.
  const suiting = meant.filter((one) => of(one) !== undefined);
  const binding =
    own.length > 0 && suiting.length > 1
      ? own
      : [...own, ...(suiting.length > 0 ? suiting : meant)];
  if (binding.length === 0) return 1;
  const multiplier = of(binding[0]);
  return binding.find((one) => of(one) !== multiplier) ?? multiplier ?? binding[0];
}
