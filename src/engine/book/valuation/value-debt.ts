import { findRoot } from '../../numerics/find-root';
import { daysAfter } from '../../calendar/day-count';
import { bondSchedule } from '../instruments/bond';
import { bracket } from '../../market/bracket';
import { type DailySeries, lastQuote } from '../../market/daily-market';
import type { DebtPosition, PositionTerms } from '../position';
import { type FactorList, refusalAt } from './factor-list';
import type { Holding, Payoff } from './holding';

export interface RepoOptions {
  /**
   * With `financing`, the default, a repo leaves the security's price risk with its owner. With
   * `netted`, a resale counts as long the security and a repurchase as short.
   */
  readonly repos?: 'financing' | 'netted';
  /** Calendar days to the end of a repo that gives no date. */
  readonly repoDays?: number;
}

export const REPO_DAYS = 14;

/** A price that needs a spread over the curve outside this range is treated as an input error. */
const [LOWEST_SPREAD, HIGHEST_SPREAD] = [-0.2, 2];

type DebtHolding = Holding & { readonly payoff: Extract<Payoff, { kind: 'debt' }> };

/** The security, then a leg for each repo: a loan (RS) or a borrowing (RP) of its market value. */
export function valueDebt(
  position: DebtPosition,
  factors: FactorList,
  { repos, repoDays = REPO_DAYS }: RepoOptions,
): Holding[] {
  const { today } = factors.market;
  const { outright, resale, repurchase, maturity, currency } = position;
  if (maturity <= today) {
    throw refusalAt(position, `it matured on ${maturity}. Remove it, or correct the date.`);
  }
  const paper = discounted(
    position,
    repos === 'netted' ? outright + resale - repurchase : outright,
    factors,
  );
  if (position.cleanPrice === undefined && factors.market.current('yield', currency).length === 0) {
    throw refusalAt(
      position,
      `the ${paper.proxy} curve cannot price ${currency} debt. Enter its price.`,
    );
  }
  if (repos === 'netted') return [paper];

  const end = position.repoEnd ?? [daysAfter(today, repoDays), maturity].sort()[0];
  if (end <= today || end > maturity) {
    throw refusalAt(
      position,
      `its repo ends on ${end}. Give a day after ${today}, up to ${maturity}.`,
    );
  }
  const perFace = (factors.currencyOf(position).fxRate * paper.payoff.dirtyPrice) / 100;
  const legs = Object.entries({ RS: resale, RP: -repurchase })
    .filter(([, face]) => face !== 0)
    .map(([tag, face]) => risklessLeg(position, tag, end, face * perFace, factors));
  return [paper, ...legs];
}

/** A government bill worth `presentValue` NT$ thousands, which models one leg of a position. */
export function risklessLeg(
  { name, place, currency, proxy }: PositionTerms,
  tag: string,
  maturity: string,
  presentValue: number,
  factors: FactorList,
): Holding {
  const bill: DebtPosition = {
    ...{ name: `${name} [${tag}]`, place, currency, proxy, instrument: 'bill', maturity },
    ...{
      outright: 1,
      resale: 0,
      repurchase: 0,
      coupon: 0,
      couponsPerYear: 1,
      issuer: 'government',
    },
  };
  const outright = presentValue / discounted(bill, 1, factors).value;
  return { ...discounted({ ...bill, outright }, outright, factors), legOf: name };
}

export function zeroRate(curve: readonly DailySeries[], years: number): number {
  const { lower, upper, weight } = bracket(tenorsOf(curve), years);
  return weight * lastQuote(curve[lower]) + (1 - weight) * lastQuote(curve[upper]);
}

function tenorsOf(curve: readonly DailySeries[]): number[] {
  return curve.map((series) => series.tenorYears ?? 0);
}

function discounted(position: DebtPosition, face: number, factors: FactorList): DebtHolding {
  const { fxRate, fxFactor } = factors.currencyOf(position);
  const { series: curve, proxy } = factors.history('yield', position.currency, position);
  const own = factors.market.current('yield', position.currency);
  const { flows: schedule, accrued } = bondSchedule(position, factors.market.today);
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

  const scale = (face * fxRate) / 100;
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
  const payoff = { kind: 'debt', face, flows, schedule, dirtyPrice, accrued } as const;
  return { position, assetClass: 'rates', value, exposure: value, fxFactor, proxy, payoff };
}
