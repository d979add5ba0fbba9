import { BASEL_1996, type StandardisedRules } from '../../capital/basel-tables';
import {
  type Charge,
  type ChargeStep,
  equityCharge,
  fxCharge,
  maturityLadderCharge,
} from '../../capital/standardised-charge';
import { ALL, GOLD, HOME_CURRENCY } from '../../codes';
import { groupBy } from '../../numerics/group-by';
import { sumOf } from '../../numerics/moments';
import { blackScholes } from '../instruments/black-scholes';
import type { AssetClass, DebtPosition } from '../position';
import type { Holding } from '../valuation/holding';

/** A line of the working, with the class and the currency or underlying that it charges. */
export interface BookChargeStep extends ChargeStep {
  readonly assetClass: AssetClass;
  readonly factor: string;
}

/** The ends of the maturity bands in years, for coupons of 3% or more and for lower ones. */
const FIRST_BANDS = [1 / 12, 0.25, 0.5, 1];
const HIGH_COUPON_BANDS = [...FIRST_BANDS, 2, 3, 4, 5, 7, 10, 15, 20];
const LOW_COUPON_BANDS = [...FIRST_BANDS, 1.9, 2.8, 3.6, 4.3, 5.7, 7.3, 9.3, 10.6, 12, 20];
/** Actual/365 runs ahead of the calendar, which must not push a bond on an edge into the next band. */
const calendarYears = (years: number): number => (years - 1.5 / 365) / (365.25 / 365);
const VOLATILITY_SHIFT = 0.25;

function specificRiskWeight({ issuer }: DebtPosition, years: number): number {
  if (issuer === 'government') return 0;
  if (issuer === 'other') return 0.08;
  return years <= 0.5 ? 0.0025 : years <= 2 ? 0.01 : 0.016;
}

const underlyingOf = ({ position }: Holding): string =>
  'underlying' in position ? position.underlying : position.currency;

function stepsOf(assetClass: AssetClass, factor: string, { working }: Charge): BookChargeStep[] {
  return working.map((step) => ({ assetClass, factor, ...step }));
}

function plainStep(step: string, part: string | null, base: number, rate: number): ChargeStep {
  return { step, part, long: null, short: null, base, rate, charge: base * rate };
}

/** The 1996 standardised charge in NT$ thousands, step by step. Options go by the delta-plus method. */
export function bookChargeSteps(
  holdings: readonly Holding[],
  rules: StandardisedRules = BASEL_1996,
): BookChargeStep[] {
  return [
    ...rateSteps(holdings, rules),
    ...equitySteps(holdings, rules),
    ...fxSteps(holdings, rules),
    ...optionSteps(holdings, rules),
  ];
}

function rateSteps(holdings: readonly Holding[], rules: StandardisedRules): BookChargeStep[] {
  const debts = holdings.flatMap(({ position, payoff, value }) => {
    if (payoff.kind !== 'debt' || !('issuer' in position)) return [];
    const years = calendarYears(payoff.flows[payoff.flows.length - 1].years);
    const ends = position.coupon >= 0.03 ? HIGH_COUPON_BANDS : LOW_COUPON_BANDS;
    const band = 1 + ends.filter((end) => end < years).length;
    return {
      position,
      band,
      long: Math.max(0, value),
      short: Math.max(0, -value),
      rate: specificRiskWeight(position, years),
    };
  });
  return [...groupBy(debts, ({ position }) => position.currency)].flatMap(([factor, ladder]) => [
    ...stepsOf('rates', factor, maturityLadderCharge(ladder, rules)),
    ...[
      ...groupBy(
        ladder.filter(({ rate }) => rate > 0),
        ({ rate }) => rate,
      ),
    ].map(([, alike]) => ({
      assetClass: 'rates' as const,
      factor,
      ...plainStep(
        'specific_risk',
        alike[0].position.issuer,
        sumOf(alike, ({ long, short }) => long + short),
        alike[0].rate,
      ),
    })),
  ]);
}

/** Each currency's shares make one national market, in which each underlying is netted first. */
function equitySteps(holdings: readonly Holding[], rules: StandardisedRules): BookChargeStep[] {
  const equities = holdings.filter(({ assetClass }) => assetClass === 'equity');
  return [...groupBy(equities, ({ position }) => position.currency)].flatMap(
    ([currency, market]) => {
      const nets = [...groupBy(market, underlyingOf)].map(([, same]) =>
        sumOf(same, ({ exposure }) => exposure),
      );
      return stepsOf('equity', currency, equityCharge(nets, rules));
    },
  );
}

/** The open position counts everything valued in a currency, and both legs of a currency derivative. */
function fxSteps(holdings: readonly Holding[], rules: StandardisedRules): BookChargeStep[] {
  const legs = holdings.flatMap((holding) => {
    const { assetClass, position, value, exposure } = holding;
    const own = { currency: position.currency, amount: value };
    if (assetClass !== 'fx' || !('underlying' in position)) return [own];
    return [
      { ...own, amount: value - exposure },
      { currency: position.underlying, amount: exposure },
    ];
  });
  const nets = new Map(
    [...groupBy(legs, ({ currency }) => currency)].map(([currency, same]) => [
      currency,
      sumOf(same, ({ amount }) => amount),
    ]),
  );
  nets.delete(HOME_CURRENCY);
  if (nets.size === 0) return [];
  const gold = nets.get(GOLD) ?? 0;
  nets.delete(GOLD);
  return stepsOf('fx', ALL, fxCharge([...nets.values()], gold, rules));
}

/** Net negative gamma is charged ½Γ·(8% of the underlying)², and net vega for a quarter of the volatility. */
function optionSteps(holdings: readonly Holding[], rules: StandardisedRules): BookChargeStep[] {
  const options = holdings.flatMap((holding) => {
    const { assetClass, position, payoff } = holding;
    if (payoff.kind !== 'option') return [];
    const { gamma, vega } = blackScholes(payoff.terms);
    return {
      assetClass,
      factor:
        assetClass === 'fx' ? `${position.currency}/${underlyingOf(holding)}` : position.currency,
      cashGamma: payoff.units * gamma * payoff.terms.spot ** 2,
      cashVega: payoff.units * vega * payoff.terms.volatility,
    };
  });
  return [...groupBy(options, ({ factor }) => factor)].flatMap(([factor, same]) => {
    const { assetClass } = same[0];
    const move = assetClass === 'fx' ? rules.fx : rules.equityGeneral;
    return [
      plainStep(
        'gamma',
        null,
        Math.max(0, -sumOf(same, ({ cashGamma }) => cashGamma)),
        move ** 2 / 2,
      ),
      plainStep('vega', null, Math.abs(sumOf(same, ({ cashVega }) => cashVega)), VOLATILITY_SHIFT),
    ].map((step) => ({ assetClass, factor, ...step }));
  });
}
