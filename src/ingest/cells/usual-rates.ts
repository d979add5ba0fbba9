import type { CurrencyPair } from './factor';

type Bounds = readonly [low: number, high: number];

/** US$ for one unit of each currency. The bounds are wide, and cover every day of `KNOWN_YEARS`. */
const IN_USD: Partial<Record<string, Bounds>> = {
  USD: [1, 1],
  TWD: [1 / 60, 1 / 15],
  GBP: [1, 3],
  EUR: [0.95, 2],
  AUD: [0.4, 1.11],
  NZD: [0.35, 1],
  CAD: [0.5, 1.1],
  CHF: [0.5, 1.45],
  SGD: [0.3, 1],
  JPY: [0.002, 0.02],
  HKD: [0.1, 0.25],
  KRW: [0.0003, 0.005],
  CNY: [0.08, 0.7],
  CNH: [0.08, 0.7],
  SEK: [0.05, 0.3],
  NOK: [0.05, 0.3],
  DKK: [0.08, 0.3],
  ZAR: [0.02, 0.5],
  MXN: [0.02, 0.4],
  MYR: [0.12, 0.5],
  THB: [0.015, 0.06],
  PHP: [0.008, 0.06],
  INR: [0.005, 0.07],
  IDR: [0.00003, 0.0007],
  VND: [0.00002, 0.0002],
  XAU: [200, 20_000],
};
const KNOWN_YEARS = { first: '2003', last: '2025' };
/** In other years a rate may lie this much further out, as the euro did in 2000. */
const MARGIN = 1.2;

/** Bounds on the units of one currency for one of another, where both are known. */
export function usualRate({ units, forOne }: CurrencyPair, period?: string): Bounds | undefined {
  const [a, b] = [IN_USD[units], IN_USD[forOne]];
  const year = period?.slice(0, 4) ?? KNOWN_YEARS.last;
  const margin = year >= KNOWN_YEARS.first && year <= KNOWN_YEARS.last ? 1 : MARGIN;
  return a && b && [b[0] / a[1] / margin, (b[1] / a[0]) * margin];
}

export function isUsualRate(pair: CurrencyPair, rate: number, period?: string): boolean {
  const bounds = usualRate(pair, period);
  return bounds !== undefined && rate >= bounds[0] && rate <= bounds[1];
}
