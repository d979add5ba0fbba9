import { Refusal } from '../../engine/refusal';

const MB = 1024 * 1024;

/** For one file. Thirty years of nine daily curves are 7 MB, 290,000 rows and 1,200,000 cells. */
const limits = {
  bytes: { most: 100 * MB, what: 'is larger than 100 MB' },
  unpackedBytes: { most: 100 * MB, what: 'unpacks to more than 100 MB' },
  sheets: { most: 1_000, what: 'has more than 1,000 sheets' },
  rows: { most: 3_500_000, what: 'has more than 3,500,000 rows, counting formatted empty ones' },
  rowNumber: { most: 10_000_000, what: 'has a value beyond row 10,000,000' },
  columns: { most: 2_000, what: 'has a value beyond column 2,000' },
  cells: { most: 15_000_000, what: 'has more than 15,000,000 cells, counting empty ones' },
  quotes: { most: 3_500_000, what: 'has more than 3,500,000 quotes' },
  characters: { most: 32_767, what: 'has a cell of more than 32,767 characters' },
};

export function mostAllowed(name: keyof typeof limits): number {
  return limits[name].most;
}

export function enforceLimit(name: keyof typeof limits, count: number): void {
  const { most, what } = limits[name];
  if (count > most) {
    throw new Refusal(`it ${what}, which is the limit. Copy the tables alone into a new file.`);
  }
}
