import { HOME_CURRENCY } from '../../codes';
import { Refusal } from '../../refusal';
import {
  type DailyMarket,
  type DailySeries,
  type FactorKind,
  lastQuote,
} from '../../market/daily-market';
import type { Position } from '../position';

const quotesOf: Record<FactorKind, string> = {
  price: 'daily prices',
  fx: 'daily FX rates',
  yield: 'daily yields',
};

export function refusalAt(position: Position, cause: string): Refusal {
  return new Refusal(`${position.place} (${position.name}): ${cause}`);
}

/** The risk factors of a book, numbered as its positions call for them. */
export class FactorList {
  readonly series: DailySeries[] = [];
  /** The first position that needed each factor. */
  readonly neededBy: Position[] = [];
  private readonly indexes = new Map<DailySeries, number>();

  constructor(readonly market: DailyMarket) {}

  indexOf(series: DailySeries, position: Position): number {
    let index = this.indexes.get(series);
    if (index === undefined) {
      index = this.series.push(series) - 1;
      this.neededBy.push(position);
      this.indexes.set(series, index);
    }
    return index;
  }

  /** The series that `DailyMarket.current` finds. Refuses the position when there is none. */
  require(kind: FactorKind, name: string, position: Position, remedy = ''): DailySeries[] {
    const series = this.market.current(kind, name);
    if (series.length > 0) return series;
    const last = this.market.lastDay(kind, name);
    const found = last
      ? `the ${quotesOf[kind]} of ${name} end on ${last}`
      : `there are no ${quotesOf[kind]} of ${name} that reach this month`;
    throw refusalAt(position, `${found}. Load them up to ${this.market.today}${remedy}.`);
  }

  /** NT$ for one unit of the position's currency, and the factor that moves it. */
  currencyOf(position: Position): { fxRate: number; fxFactor?: number } {
    if (position.currency === HOME_CURRENCY) return { fxRate: 1 };
    const [series] = this.require('fx', position.currency, position);
    return { fxRate: lastQuote(series), fxFactor: this.indexOf(series, position) };
  }

  /** The position's own series, or its proxy's when its own is missing, stale or too short. */
  history(
    kind: FactorKind,
    name: string,
    position: Position,
  ): { series: DailySeries[]; proxy?: string } {
    const { proxy } = position;
    if (proxy === undefined) {
      return { series: this.require(kind, name, position, ', or name a proxy') };
    }
    const own = this.market.current(kind, name);
    const ownDays = own[0]?.days.length ?? 0;
    if (ownDays >= this.market.wantedDays) return { series: own };
    const series = this.require(kind, proxy, position, ', or name another proxy');
    return series[0].days.length > ownDays ? { series, proxy } : { series: own };
  }
}
