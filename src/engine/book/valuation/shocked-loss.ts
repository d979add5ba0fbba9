import { HOME_CURRENCY } from '../../codes';
import { blackScholes } from '../instruments/black-scholes';
import type { Holding } from './holding';

/** How a scenario moves what one holding depends on. Growths are multiples: 0.9 for a fall of 10%. */
export interface HoldingShock {
  /** Of the underlying of a holding in the equity class. */
  readonly priceGrowth: number;
  /** Of a foreign currency in NT$. */
  currencyGrowth(currency: string): number;
  /** A fraction a year, added to the zero rate. */
  yieldShift(currency: string, years: number): number;
  /** Of an option's implied volatility. */
  readonly volatilityGrowth: number;
  /** Added to the yield of debt that is not a government's. */
  readonly spreadShift: number;
}

/** The loss in NT$ thousands under an instantaneous shock, by full revaluation. */
export function shockedLoss(holding: Holding, shock: HoldingShock): number {
  const growthOf = (currency: string): number =>
    currency === HOME_CURRENCY ? 1 : shock.currencyGrowth(currency);
  const { position, assetClass, value } = holding;
  const fxGrowth = growthOf(position.currency);
  const onCurrency =
    assetClass === 'fx' && 'underlying' in position ? position.underlying : undefined;
  const growth = onCurrency === undefined ? shock.priceGrowth : growthOf(onCurrency) / fxGrowth;
  return value - (value + localGain(holding, shock, growth, onCurrency)) * fxGrowth;
}

function localGain(
  { position, payoff }: Holding,
  shock: HoldingShock,
  growth: number,
  onCurrency: string | undefined,
): number {
  switch (payoff.kind) {
    case 'cash':
      return 0;
    case 'linear':
      return payoff.notional * (growth - 1);
    case 'debt': {
      const spread =
        'issuer' in position && position.issuer !== 'government' ? shock.spreadShift : 0;
      return payoff.flows.reduce((gain, { presentValue, rate, years }) => {
        const shift = shock.yieldShift(position.currency, years) + spread;
        return gain + presentValue * ((1 + shift / (1 + rate)) ** -years - 1);
      }, 0);
    }
    case 'option': {
      const { terms, units } = payoff;
      const shifted = (continuous: number, currency: string | undefined): number =>
        currency === undefined
          ? continuous
          : continuous +
            Math.log1p(shock.yieldShift(currency, terms.years) * Math.exp(-continuous));
      const moved = blackScholes({
        ...terms,
        spot: terms.spot * growth,
        volatility: terms.volatility * shock.volatilityGrowth,
        rate: shifted(terms.rate, position.currency),
        dividendYield: shifted(terms.dividendYield, onCurrency),
      });
      return units * (moved.price - blackScholes(terms).price);
    }
  }
}
