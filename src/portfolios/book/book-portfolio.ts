import { homeIndexes } from '../../engine/book/book';
import type { Holding } from '../../engine/book/valuation/holding';
import { type HoldingShock, shockedLoss } from '../../engine/book/valuation/shocked-loss';
import { HOME_CURRENCY } from '../../engine/codes';
import { BAND_YEARS, yieldAt } from '../../engine/rates/maturity-bands';
import type { RiskFactor } from '../risk-factors';

const markets = new Set(homeIndexes.values());

/** The equity market that a holding moves with. A currency's code begins with its country's. */
function equityMarketOf({ position }: Holding): string {
  const names =
    'underlying' in position ? [position.underlying, position.index, position.proxy] : [];
  return names.find((name) => markets.has(name ?? '')) ?? position.currency.slice(0, 2);
}

/** A book's risks in the terms of the monthly scenarios: markets, currencies and maturity bands. */
export class ScenarioFactors {
  readonly factors: readonly RiskFactor[];
  /** The currencies whose curves matter. */
  readonly curves: readonly string[];
  private readonly places = new Map<string, number>();

  constructor(holdings: readonly Holding[]) {
    const currenciesOf = ({ assetClass, position }: Holding): string[] =>
      assetClass === 'fx' && 'underlying' in position
        ? [position.currency, position.underlying]
        : [position.currency];
    const distinct = (names: string[]): string[] => [...new Set(names)].sort();
    const discounted = holdings.filter(
      ({ payoff }) => payoff.kind === 'debt' || payoff.kind === 'option',
    );
    const equities = distinct(
      holdings.filter(({ assetClass }) => assetClass === 'equity').map(equityMarketOf),
    );
    const currencies = distinct(holdings.flatMap(currenciesOf)).filter(
      (code) => code !== HOME_CURRENCY,
    );
    this.curves = distinct(discounted.flatMap(currenciesOf));
    this.factors = [
      ...this.curves.flatMap((factor) =>
        BAND_YEARS.map((_, i) => ({ riskClass: 'rates' as const, factor, band: i + 1 })),
      ),
      ...equities.map((factor) => ({ riskClass: 'equity' as const, factor, band: null })),
      ...currencies.map((factor) => ({ riskClass: 'fx' as const, factor, band: null })),
    ].map((factor) => ({ ...factor, bandYield: null }));
    this.factors.forEach(({ riskClass, factor, band }, place) => {
      if ((band ?? 1) === 1) this.places.set(`${riskClass}/${factor}`, place);
    });
  }

  /** Each holding's loss under one move for each factor, with any other shock laid over them. */
  lossUnder(
    moves: readonly number[],
    more: (holding: Holding) => Partial<HoldingShock> = () => ({}),
  ): (holding: Holding) => number {
    const placeOf = (key: string): number => this.places.get(key) as number;
    const curves = new Map(
      this.curves.map((currency) => [
        currency,
        moves.slice(placeOf(`rates/${currency}`), placeOf(`rates/${currency}`) + BAND_YEARS.length),
      ]),
    );
    return (holding) =>
      shockedLoss(holding, {
        priceGrowth:
          holding.assetClass === 'equity'
            ? Math.exp(moves[placeOf(`equity/${equityMarketOf(holding)}`)])
            : 1,
        currencyGrowth: (currency) => Math.exp(moves[placeOf(`fx/${currency}`)]),
        yieldShift: (currency, years) =>
          yieldAt(BAND_YEARS, curves.get(currency) as number[], years),
        volatilityGrowth: 1,
        spreadShift: 0,
        ...more(holding),
      });
  }
}
