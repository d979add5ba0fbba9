import { GOLD } from '../../codes';
import { yearsBetween } from '../../calendar/day-count';
import { blackScholes, type OptionTerms } from '../instruments/black-scholes';
import { FEWEST_DAYS, isSparse, lastQuote } from '../../market/daily-market';
import type { FxPosition, LinearPosition, OptionPosition, Position } from '../position';
import { type FactorList, refusalAt } from './factor-list';
import type { Holding, Payoff } from './holding';
import { type RepoOptions, risklessLeg, valueDebt, zeroRate } from './value-debt';

/**
 * Values a position at each series' last quote, and adds the factors that it needs to the list. Any
 * legs follow the position's own holding.
 */
export function valuePosition(
  position: Position,
  factors: FactorList,
  repos: RepoOptions,
): Holding[] {
  switch (position.instrument) {
    case 'fx':
      return [valueCurrency(position, factors)];
    case 'bill':
    case 'bond':
      return valueDebt(position, factors, repos);
    case 'future':
      return valueFuture(position, factors);
    default:
      return [valueOnUnderlying(position, factors)];
  }
}

function valueCurrency(position: FxPosition, factors: FactorList): Holding {
  const { series, proxy } = factors.history('fx', position.currency, position);
  const own = factors.market.current('fx', position.currency).map(lastQuote).at(0);
  const rate = position.underlyingPrice ?? own;
  if (rate === undefined) {
    throw refusalAt(
      position,
      `a proxy gives no rate. Enter NT$ for one ${position.currency} under underlying_price.`,
    );
  }
  const value = position.amount * rate;
  const fxFactor = factors.indexOf(series[0], position);
  return {
    position,
    assetClass: 'fx',
    value,
    exposure: value,
    fxFactor,
    proxy,
    payoff: { kind: 'cash' },
  };
}

function valueOnUnderlying(
  position: LinearPosition | OptionPosition,
  factors: FactorList,
): Holding {
  const { market } = factors;
  const funded = position.instrument === 'share' || position.instrument === 'fund';
  const isCurrency = (name: string): boolean =>
    !funded &&
    market.lastDay('price', name) === undefined &&
    market.lastDay('fx', name) !== undefined;
  const unquoted = market.lastDay('price', position.underlying) === undefined;
  const onCurrency =
    isCurrency(position.underlying) || (unquoted && isCurrency(position.proxy ?? ''));
  const kind = onCurrency ? 'fx' : 'price';

  const { fxRate, fxFactor } = factors.currencyOf(position);
  const { series, proxy } = factors.history(kind, position.underlying, position);
  const underlying = {
    factor: factors.indexOf(series[0], position),
    cross: onCurrency && fxFactor !== undefined,
  };
  const spot = (): number => {
    if (position.underlyingPrice !== undefined) return position.underlyingPrice;
    const [own] = factors.require(
      kind,
      position.underlying,
      position,
      ', or enter underlying_price',
    );
    return lastQuote(own) / (onCurrency ? fxRate : 1);
  };
  const { size } = position;
  const notional = fxRate * ('amount' in size ? size.amount : (size.quantity * spot()) / 1000);
  const held = { position, assetClass: onCurrency ? 'fx' : 'equity', fxFactor, proxy } as const;

  if (!('strike' in position)) {
    const payoff = { kind: 'linear', underlying, notional } as const;
    return { ...held, value: funded ? notional : 0, exposure: notional, payoff };
  }
  const terms = optionTerms(position, spot(), onCurrency, factors);
  const units = notional / terms.spot;
  const { price, delta } = blackScholes(terms);
  const payoff = { kind: 'option', underlying, terms, units } as const;
  return { ...held, value: units * price, exposure: notional * delta, payoff };
}

/**
 * A future and its interest-rate legs. A long future pays its price on the delivery day, and a
 * currency future also receives the currency. Each leg has the present value of the delivery.
 */
function valueFuture(position: LinearPosition, factors: FactorList): Holding[] {
  const { market } = factors;
  const future = valueOnUnderlying(position, factors);
  const { expiry, underlying, currency } = position;
  const bearsInterest = future.assetClass === 'fx' && underlying !== GOLD;
  const currencies = bearsInterest ? [underlying, currency] : [currency];
  if (expiry === undefined) return [{ ...future, missingLegs: currencies }];

  const years = yearsToExpiry(position, expiry, factors);
  const measured = currencies.filter((code) => {
    const days = market.current('yield', code).at(0)?.days.slice(-market.wantedDays) ?? [];
    const quoted = code === currency || market.current('fx', code).length > 0;
    return quoted && days.length > FEWEST_DAYS && !isSparse(days);
  });
  const discount = measured.includes(underlying)
    ? (1 + zeroRate(market.current('yield', underlying), years)) ** -years
    : 1;
  const exposure = future.exposure * discount;
  const legs = measured.map((code) => {
    const terms = { ...position, currency: code, proxy: undefined };
    const presentValue = code === currency ? -exposure : exposure;
    return { ...risklessLeg(terms, code, expiry, presentValue, factors), value: 0 };
  });
  const payoff = { ...future.payoff, notional: exposure } as Payoff;
  const missingLegs = currencies.filter((code) => !measured.includes(code));
  return [{ ...future, exposure, payoff, missingLegs }, ...legs];
}

function yearsToExpiry(position: Position, expiry: string, { market }: FactorList): number {
  const years = yearsBetween(market.today, expiry);
  if (years > 0) return years;
  throw refusalAt(position, `it expired on ${expiry}. Remove it, or correct the date.`);
}

function optionTerms(
  position: OptionPosition,
  spot: number,
  onCurrency: boolean,
  factors: FactorList,
): OptionTerms {
  const years = yearsToExpiry(position, position.expiry, factors);
  const fromCurve = (currency: string, column: string): number =>
    zeroRate(factors.require('yield', currency, position, `, or enter ${column}`), years);
  const rate = position.rate ?? fromCurve(position.currency, 'rate_percent');
  const dividendYield =
    position.dividendYield ?? (onCurrency ? fromCurve(position.underlying, 'dividend_percent') : 0);
  return {
    right: position.instrument,
    spot,
    strike: position.strike,
    years,
    volatility: position.volatility,
    rate: Math.log1p(rate),
    dividendYield: Math.log1p(dividendYield),
  };
}
