import type { Row } from '../../db/rows';
import { HOME_CURRENCY } from '../../engine/codes';
import { sum } from '../../engine/numerics/moments';
import { BAND_YEARS } from '../../engine/rates/maturity-bands';
import { usualRate } from '../../ingest/cells/usual-rates';
import type { RiskClass } from '../../vocabulary/risk-classes';

// A return is a list of amounts, one for each figure of its table. The figures are weighed by fixed
// rules of thumb and not by the month's models, so that no move of the markets can raise a query.

/** One place in a return, such as the short side of USD in band 3. */
export interface Figure extends Pick<Row<'query_cells'>, 'factor' | 'band' | 'item'> {
  /** About how many NT$ one unit of it is. */
  readonly rate: number;
  /** The rough ten-day VaR of one unit of it, in NT$; negative for a ladder's short side. */
  readonly risk: number;
}

/** As typed, in the order of the table's figures. */
export type Amounts = readonly number[];

/** A bad ten days: the move of a price, or of a yield. */
const ROUGH_MOVE: Record<RiskClass, number> = { fx: 0.025, equity: 0.08, rates: 0.003 };

export const OWN_FUNDS_FIGURES: readonly Figure[] = (
  ['own_funds', 'risk_weighted_assets'] as const
).map((item) => ({ factor: null, band: null, item, rate: 1, risk: 0 }));

/** The figures of one currency or market. `quoted` is its exchange rate, for a currency with no usual one. */
export function figuresOf(riskClass: RiskClass, factor: string, quoted = 1): Figure[] {
  const move = ROUGH_MOVE[riskClass];
  if (riskClass !== 'rates') return [{ factor, band: null, item: 'amount', rate: 1, risk: move }];
  const bounds = usualRate({ units: HOME_CURRENCY, forOne: factor });
  const rate = bounds ? Math.sqrt(bounds[0] * bounds[1]) : quoted;
  return BAND_YEARS.flatMap((years, i) => [
    { factor, band: i + 1, item: 'long', rate, risk: rate * years * move },
    { factor, band: i + 1, item: 'short', rate, risk: -rate * years * move },
  ]);
}

/** Longs and shorts added up, in NT$ thousands. */
export function sizeOf(figures: readonly Figure[], amounts: Amounts): number {
  return sum(amounts.map((amount, i) => Math.abs(amount) * figures[i].rate));
}

/** A rough VaR. Positions offset each other within a currency or market, and not across them. */
export function riskOf(figures: readonly Figure[], amounts: Amounts): number {
  const byFactor = new Map<string | null, number>();
  figures.forEach(({ factor, risk }, i) =>
    byFactor.set(factor, (byFactor.get(factor) ?? 0) + risk * amounts[i]),
  );
  return sum([...byFactor.values()].map(Math.abs));
}

const root = (amount: number): number => Math.sign(amount) * Math.sqrt(Math.abs(amount));

/**
 * How unlike two returns are, from 0 (the same) to 1 (nothing in common): the Bray–Curtis distance
 * of their square roots. The roots let a return's smaller figures count, and those are what tell two
 * banks apart. A change of 10% in every figure is a distance of about 0.025.
 */
export function distance(figures: readonly Figure[], these: Amounts, those: Amounts): number {
  let [apart, whole] = [0, 0];
  for (let i = 0; i < figures.length; i++) {
    const { rate, item } = figures[i];
    // Risk-weighted assets are optional, so leaving them out is no change.
    if (item === 'risk_weighted_assets' && these[i] * those[i] === 0) continue;
    const [a, b] = [root(these[i] * rate), root(those[i] * rate)];
    apart += Math.abs(a - b);
    whole += Math.abs(a) + Math.abs(b);
  }
  return whole > 0 ? apart / whole : 0;
}

export const scaled = (amounts: Amounts, times: number): number[] =>
  amounts.map((amount) => amount * times);

/** The distance between two returns once they are brought to the same size. */
export function shapeDistance(figures: readonly Figure[], these: Amounts, those: Amounts): number {
  const times = sizeOf(figures, those) / sizeOf(figures, these);
  return distance(figures, times > 0 && times < Infinity ? scaled(these, times) : these, those);
}

/** The distance between two returns' sizes, whatever their shapes. */
export function sizeDistance(figures: readonly Figure[], these: Amounts, those: Amounts): number {
  const [a, b] = [these, those].map((amounts) => Math.sqrt(sizeOf(figures, amounts)));
  return a + b > 0 ? Math.abs(a - b) / (a + b) : 0;
}

/** How many times the larger of two sizes is the smaller. Infinite if just one is zero. */
export function timesApart(a: number, b: number): number {
  return a === b ? 1 : Math.max(a / b, b / a);
}

export const filled = (amounts: Amounts): number[] => amounts.filter((amount) => amount !== 0);

/**
 * The significant digits after each figure's first two. The more of them that two returns share, the
 * less likely that is to be chance. A round figure has none, and may well recur.
 */
export function fineDigits(amounts: Amounts): number {
  return sum(
    amounts.map(
      (one) =>
        one
          .toExponential()
          .replace(/e.*|\D/g, '')
          .slice(2).length,
    ),
  );
}

/** The value that this share of the values lies below. Undefined if there are none. */
export function quantile(values: readonly number[], share: number): number | undefined {
  return values.toSorted((a, b) => a - b).at(Math.floor(share * values.length));
}
