import { Refusal } from '../../engine/refusal';

const MB = 1024 * 1024;

/** For one file. The largest real workbook has 28 sheets, 13,000 cells and 1 MB unpacked. */
const limits = {
  bytes: { most: 32 * MB, what: 'is larger than 32 MB' },
  unpackedBytes: { most: 100 * MB, what: 'unpacks to more than 100 MB' },
  sheets: { most: 1_000, what: 'has more than 1,000 sheets' },
  rows: { most: 300_000, what: 'has more than 300,000 rows, counting formatted empty ones' },
  columns: { most: 2_000, what: 'has a value beyond column 2,000' },
  cells: { most: 1_500_000, what: 'has more than 1,500,000 cells, counting empty ones' },
  characters: { most: 32_767, what: 'has a cell of more than 32,767 characters' },
};

export function enforceLimit(name: keyof typeof limits, count: number): void {
  const { most, what } = limits[name];
  if (count > most) {
    throw new Refusal(`it ${what}, which is the limit. Copy the tables alone into a new file.`);
  }
}
