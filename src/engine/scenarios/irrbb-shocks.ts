/** The sizes of one currency's IRRBB shocks, in basis points. */
export interface ShockSizes {
  readonly parallel: number;
  readonly short: number;
  readonly long: number;
}

/** The Basel Committee's 2024 shock sizes for interest-rate risk in the banking book (IRRBB). */
export const IRRBB_SHOCKS_BP: Readonly<Record<string, ShockSizes>> = {
  USD: { parallel: 200, short: 300, long: 225 },
  EUR: { parallel: 225, short: 350, long: 200 },
  JPY: { parallel: 100, short: 100, long: 100 },
  GBP: { parallel: 275, short: 425, long: 250 },
  HKD: { parallel: 225, short: 375, long: 200 },
  KRW: { parallel: 225, short: 350, long: 225 },
  CNY: { parallel: 225, short: 300, long: 150 },
  AUD: { parallel: 350, short: 425, long: 300 },
};

/** The six IRRBB shocks, as weights on the parallel, the short and the long shape. */
const IRRBB_SHAPES = {
  parallel_up: [1, 0, 0],
  parallel_down: [-1, 0, 0],
  steepener: [0, -0.65, 0.9],
  flattener: [0, 0.8, -0.6],
  short_up: [0, 1, 0],
  short_down: [0, -1, 0],
} as const;

export type BaselShape = keyof typeof IRRBB_SHAPES;

/**
 * An IRRBB shock in basis points at a maturity. The short shape is S·e^(−t/4) and the long
 * L·(1 − e^(−t/4)).
 */
export function baselShockBp(shape: BaselShape, sizes: ShockSizes, years: number): number {
  const [parallel, short, long] = IRRBB_SHAPES[shape];
  const decay = Math.exp(-years / 4);
  return parallel * sizes.parallel + short * sizes.short * decay + long * sizes.long * (1 - decay);
}
