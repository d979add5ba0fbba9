import type { Format } from '../../vocabulary/formats';
import type { Words } from '../../vocabulary/text';

export interface Column {
  readonly heading: Words;
  /** Makes it a column of numbers, and gives its unit. */
  readonly format?: Format;
  /** Holds sentences, which wrap. */
  readonly prose?: boolean;
}

/** A number as stored, or text. A missing value is a blank. */
export type Value = Words | number | null | undefined;

interface MarkedValue {
  readonly value: Value;
  /** A sign after the value, such as ▼, which the table's notes explain. */
  readonly mark?: string;
  readonly warning?: boolean;
  /** From 0 to 1: how dark the cell of a heat map is. */
  readonly heat?: number;
  readonly link?: Words;
  /** Overrides the column's format. */
  readonly format?: Format;
}

export type Cell = Value | MarkedValue;

/** A table as a value. A page and the workbook each render it. The first column names the row. */
export interface Table {
  readonly title: Words;
  /** What the figures rest on: model, level and horizon. */
  readonly basis?: Words;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
  readonly totals?: readonly (readonly Cell[])[];
  readonly notes?: readonly (Words | false | undefined)[];
  /** A page shows this many rows at most. The workbook has them all. */
  readonly mostShown?: number;
}

export function marked(cell: Cell): MarkedValue {
  return typeof cell === 'object' && cell !== null && 'value' in cell ? cell : { value: cell };
}

export const HEAT_STEPS = 5;

/** 0 for no shade, up to `HEAT_STEPS`. */
export function heatStep(heat = 0): number {
  return Math.min(HEAT_STEPS, Math.max(0, Math.ceil(heat * HEAT_STEPS - 0.1)));
}
