import { type BookPart, classParts, wholeBook } from '../../engine/book/analysis/book-var';
import { DailyReplay, type Episode } from '../../engine/book/analysis/replay';
import { type Book, homeIndexes } from '../../engine/book/book';
import type { Holding } from '../../engine/book/valuation/holding';
import { shockedLoss } from '../../engine/book/valuation/shocked-loss';
import { ALL, HOME_CURRENCY } from '../../engine/codes';
import { sumOf } from '../../engine/numerics/moments';
import { BAND_YEARS, yieldAt } from '../../engine/rates/maturity-bands';
import { forEachClass, type RiskClass } from '../../vocabulary/risk-classes';
import { subjectCode } from '../../vocabulary/subject';
import type { Portfolio } from '../portfolio';
import type { Proxies, RiskFactor } from '../risk-factor';
import { movesOn, type Shock } from '../shock';

const EQUITY_MARKETS = new Set(homeIndexes.values());

/** The equity market that a holding moves with. A currency's code begins with its country's. */
function equityMarketOf({ position }: Holding): string {
  const names =
    'underlying' in position ? [position.underlying, position.index, position.proxy] : [];
  return names.find((name) => EQUITY_MARKETS.has(name ?? '')) ?? position.currency.slice(0, 2);
}

/** The monthly scenarios' factors that the holdings depend on: curves' bands, equity markets and currencies. */
function factorsOf(holdings: readonly Holding[]): RiskFactor[] {
  const currenciesOf = ({ assetClass, position }: Holding): string[] =>
    assetClass === 'fx' && 'underlying' in position
      ? [position.currency, position.underlying]
      : [position.currency];
  const sorted = (names: string[]): string[] => [...new Set(names)].sort();
  const discounted = holdings.filter(
    ({ payoff }) => payoff.kind === 'debt' || payoff.kind === 'option',
  );
  const equities = holdings.filter(({ assetClass }) => assetClass === 'equity').map(equityMarketOf);
  const currencies = holdings.flatMap(currenciesOf).filter((code) => code !== HOME_CURRENCY);
  return [
    ...sorted(discounted.flatMap(currenciesOf)).flatMap((factor) =>
      BAND_YEARS.map((_, i) => ({ riskClass: 'rates' as const, factor, band: i + 1 })),
    ),
    ...sorted(equities).map((factor) => ({ riskClass: 'equity' as const, factor, band: null })),
    ...sorted(currencies).map((factor) => ({ riskClass: 'fx' as const, factor, band: null })),
  ].map((factor) => ({ ...factor, bandYield: null }));
}

/** Gives a function that finds a holding's loss under the shock, by full revaluation. */
function repricing(factors: readonly RiskFactor[], shock: Shock): (holding: Holding) => number {
  const all = movesOn(shock, factors);
  const byMarket = new Map<string, number[]>();
  factors.forEach((factor, i) =>
    byMarket.set(subjectCode(factor), [...(byMarket.get(subjectCode(factor)) ?? []), all[i]]),
  );
  const movesOf = (riskClass: RiskClass, factor: string): number[] =>
    byMarket.get(subjectCode({ riskClass, factor }))!;
  return (holding) =>
    shockedLoss(holding, {
      priceGrowth:
        holding.assetClass === 'equity'
          ? Math.exp(movesOf('equity', equityMarketOf(holding))[0])
          : 1,
      currencyGrowth: (currency) => Math.exp(movesOf('fx', currency)[0]),
      yieldShift: (currency, years) => yieldAt(BAND_YEARS, movesOf('rates', currency), years),
      volatilityGrowth: shock.volatilities?.[holding.assetClass] ?? 1,
      spreadShift: shock.spread ?? 0,
    });
}

/** The curves and currencies that positions name a proxy for, where the book had to use it. */
function proxiesOf(holdings: readonly Holding[]): BookPortfolio['proxies'] {
  const proxies = forEachClass((): Record<string, string> => ({}));
  for (const { assetClass, position, proxy } of holdings) {
    if (proxy === undefined || assetClass === 'equity') continue;
    proxies[assetClass]['underlying' in position ? position.underlying : position.currency] = proxy;
  }
  return proxies;
}

export interface BookPortfolio extends Portfolio {
  /** By class, the factor that stands in for one with no history of its own. */
  readonly proxies: Proxies;
  /** Whether its own daily history covers these months. */
  covers(episode: Episode): boolean;
  /** The span of this many months, within the daily history, in which the book would have lost most. */
  worstEpisode(months: number): Episode | undefined;
}

/** The step of the central differences that give the sensitivities. */
const BUMP = 1e-6;

/** A trading book. Every position is priced again in full, and each share follows its market. */
export function bookPortfolio(book: Book, staleDays: number): BookPortfolio {
  const factors = factorsOf(book.holdings);
  const whole = wholeBook(book);
  const history = new DailyReplay(book, staleDays);
  const lossOf = ({ holdings, revaluer }: BookPart, shock: Shock): number =>
    shock.isReplayed
      ? history.loss(revaluer, shock.episode!)
      : sumOf(holdings, repricing(factors, shock));
  const bumped = (factor: RiskFactor, by: number): number =>
    lossOf(whole, { factors: [factor], moves: [by] });
  return {
    factors,
    markets: factors.filter(({ band }) => (band ?? 1) === 1),
    hasInstruments: true,
    proxies: proxiesOf(book.holdings),
    parts: classParts(book).map((part) => ({
      riskClass: part.assetClass as RiskClass,
      factor: ALL,
      lossUnder: (shock) => lossOf(part, shock),
    })),
    sensitivities: () =>
      factors.map((factor) => (bumped(factor, BUMP) - bumped(factor, -BUMP)) / (2 * BUMP)),
    lossUnder: (shock) => lossOf(whole, shock),
    covers: (episode) => history.covers(episode),
    worstEpisode: (months) => history.worst(whole.revaluer, months),
  };
}
