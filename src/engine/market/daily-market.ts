import { daysBetween } from '../calendar/day-count';

export type FactorKind = 'price' | 'fx' | 'yield';

/** The daily quotes of one risk factor. */
export interface DailySeries {
  readonly kind: FactorKind;
  /** The name of a price, or the currency of an FX rate or a yield. */
  readonly name: string;
  /** Only a yield has one. */
  readonly tenorYears?: number;
  /** Ascending. A day with no quote is left out. */
  readonly days: readonly string[];
  /** A price, NT$ for one unit of a currency, or a zero rate as a fraction compounded annually. */
  readonly values: readonly number[];
}

/** Such as `TW`, `USD` or `USD 5Y`. */
export function factorLabel({
  name,
  tenorYears,
}: Pick<DailySeries, 'name' | 'tenorYears'>): string {
  return tenorYears === undefined ? name : `${name} ${Number(tenorYears.toFixed(3))}Y`;
}

export function lastQuote(series: DailySeries): number {
  return series.values[series.values.length - 1];
}

/** The fewest daily moves for a VaR: with fewer, the 1% tail holds less than one move. */
export const FEWEST_DAYS = 100;

/** Whether quotes come about once a week or less. */
export function isSparse(days: readonly string[]): boolean {
  return (
    days.filter((day, t) => t > 0 && daysBetween(days[t - 1], day) > 4).length > days.length / 2
  );
}

/**
 * A tenor with less than this share of its curve's quotes is dropped: its gaps would cost every
 * factor those days.
 */
const TENOR_COVERAGE = 0.9;

/** The daily series as known on `today`: later quotes are cut off. */
export class DailyMarket {
  private readonly byName = new Map<string, DailySeries[]>();

  constructor(
    series: readonly DailySeries[],
    readonly today: string,
    /** A series not quoted for more calendar days than this has no current price. */
    private readonly staleDays: number,
    /** The number of quotes that the VaR window and the backtest need together. */
    readonly wantedDays: number,
  ) {
    for (const one of series) {
      const length = one.days.findLastIndex((day) => day <= today) + 1;
      if (length === 0) continue;
      const seen = { ...one, days: one.days.slice(0, length), values: one.values.slice(0, length) };
      const key = `${one.kind}/${one.name}`;
      this.byName.set(key, [...(this.byName.get(key) ?? []), seen]);
    }
    for (const [key, all] of this.byName) {
      if (all[0].kind === 'yield') this.byName.set(key, this.wellQuoted(all));
    }
  }

  /** The series of a price or a currency, or a curve's tenors in order. Empty if missing or stale. */
  current(kind: FactorKind, name: string): DailySeries[] {
    return (this.byName.get(`${kind}/${name}`) ?? []).filter((one) => this.isCurrent(one));
  }

  /** The last day quoted, however long ago. */
  lastDay(kind: FactorKind, name: string): string | undefined {
    return this.byName.get(`${kind}/${name}`)?.[0].days.at(-1);
  }

  private isCurrent(series: DailySeries): boolean {
    return daysBetween(series.days[series.days.length - 1], this.today) <= this.staleDays;
  }

  private wellQuoted(tenors: DailySeries[]): DailySeries[] {
    const current = tenors.filter((one) => this.isCurrent(one));
    if (current.length === 0) return tenors;
    const fullest = current.reduce((a, b) => (b.days.length > a.days.length ? b : a));
    const recent = fullest.days.slice(-this.wantedDays);
    const quoted = (one: DailySeries): number => one.days.filter((day) => day >= recent[0]).length;
    return current
      .filter((one) => quoted(one) >= TENOR_COVERAGE * recent.length)
      .sort((a, b) => (a.tenorYears ?? 0) - (b.tenorYears ?? 0));
  }
}
