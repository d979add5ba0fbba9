import { HOME_CURRENCY } from '../../codes';
import { findRoot } from '../../numerics/find-root';
import { yearsBetween } from '../day-count';
import { blackScholes, type OptionTerms } from '../instruments/black-scholes';
import { bondSchedule } from '../instruments/bond';
import { bracket } from '../market/bracket';
import { type DailySeries, lastQuote } from '../market/daily-market';
import {
  type DebtPosition,
  type FxPosition,
  type LinearPosition,
  netFace,
  type OptionPosition,
  type Position,
} from '../position';
import { type FactorList, refusalAt } from './factor-list';
import type { Holding } from './holding';

/** A price that needs a spread over the curve outside this range is treated as an input error. */
const [LOWEST_SPREAD, HIGHEST_SPREAD] = [-0.2, 2];

/** Values a position at each series' last quote, and adds the factors that it needs to the list. */
export function valuePosition(position: Position, factors: FactorList): Holding {
  switch (position.instrument) {
    case 'fx':
      return valueCurrency(position, factors);
    case 'bill':
    case 'bond':
      return valueDebt(position, factors);
    default:
      return valueOnUnderlying(position, factors);
  }
}

function currencyOf(
  position: Position,
  factors: FactorList,
): { fxRate: number; fxFactor?: number } {
  if (position.currency === HOME_CURRENCY) return { fxRate: 1 };
  const [series] = factors.require('fx', position.currency, position);
  return { fxRate: lastQuote(series), fxFactor: factors.indexOf(series, position) };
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

function zeroRate(curve: readonly DailySeries[], years: number): number {
  const { lower, upper, weight } = bracket(tenorsOf(curve), years);
  return weight * lastQuote(curve[lower]) + (1 - weight) * lastQuote(curve[upper]);
}

function tenorsOf(curve: readonly DailySeries[]): number[] {
  return curve.map((series) => series.tenorYears ?? 0);
}

function valueDebt(position: DebtPosition, factors: FactorList): Holding {
  const { today } = factors.market;
  if (position.maturity <= today) {
    throw refusalAt(
      position,
      `it matured on ${position.maturity}. Remove it, or correct the date.`,
    );
  }
  const { fxRate, fxFactor } = currencyOf(position, factors);
  const { series: curve, proxy } = factors.history('yield', position.currency, position);
  const own = factors.market.current('yield', position.currency);
  if (own.length === 0 && position.cleanPrice === undefined) {
    throw refusalAt(
      position,
      `the ${proxy} curve cannot price ${position.currency} debt. Enter its price.`,
    );
  }
  const { flows: schedule, accrued } = bondSchedule(position, today);
  const rates = schedule.map(({ years }) => zeroRate(own.length > 0 ? own : curve, years));
  const priceAt = (spread: number): number =>
    schedule.reduce(
      (sum, flow, i) => sum + flow.amount * (1 + rates[i] + spread) ** -flow.years,
      0,
    );

  let spread = 0;
  if (position.cleanPrice !== undefined) {
    const quoted = position.cleanPrice + accrued;
    if (quoted > priceAt(LOWEST_SPREAD) || quoted < priceAt(HIGHEST_SPREAD)) {
      const onCurve = (priceAt(0) - accrued).toFixed(2);
      throw refusalAt(
        position,
        `the price ${position.cleanPrice} is far from the curve's ${onCurve}. Enter the clean price for 100 of face.`,
      );
    }
    spread = findRoot((trial) => priceAt(trial) - quoted, LOWEST_SPREAD, HIGHEST_SPREAD);
  }

  const scale = (netFace(position) * fxRate) / 100;
  const tenors = tenorsOf(curve);
  const flows = schedule.map(({ years, amount }, i) => {
    const { lower, upper, weight } = bracket(tenors, years);
    const rate = rates[i] + spread;
    return {
      years,
      rate,
      presentValue: scale * amount * (1 + rate) ** -years,
      lower: factors.indexOf(curve[lower], position),
      upper: factors.indexOf(curve[upper], position),
      weight,
    };
  });
  const dirtyPrice = priceAt(spread);
  const value = scale * dirtyPrice;
  const payoff = { kind: 'debt', flows, schedule, dirtyPrice, accrued } as const;
  return { position, assetClass: 'rates', value, exposure: value, fxFactor, proxy, payoff };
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

  const { fxRate, fxFactor } = currencyOf(position, factors);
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

function optionTerms(
  position: OptionPosition,
  spot: number,
  onCurrency: boolean,
  factors: FactorList,
): OptionTerms {
  const years = yearsBetween(factors.market.today, position.expiry);
  if (years <= 0) {
    throw refusalAt(position, `it expired on ${position.expiry}. Remove it, or correct the date.`);
  }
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
