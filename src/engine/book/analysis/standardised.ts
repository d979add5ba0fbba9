import { BASEL_1996, type StandardisedRules } from '../../capital/basel-tables';
import {
  type Charge,
  chargeStep,
  type ChargeStep,
  equityCharge,
  fxCharge,
  maturityLadderCharge,
} from '../../capital/standardised-charge';
import { ALL, GOLD, HOME_CURRENCY } from '../../codes';
import { groupBy } from '../../numerics/group-by';
import { sumOf } from '../../numerics/moments';
import { blackScholes } from '../instruments/black-scholes';
import { type AssetClass, type DebtPosition, underlyingOf } from '../position';
import type { Holding, Payoff } from '../valuation/holding';

/** A line of the working, with the class and the currency or underlying that it charges. */
export interface BookChargeStep extends ChargeStep {
  readonly assetClass: AssetClass;
  readonly factor: string;
}

/** The ends of the maturity bands in years, for coupons of 3% or more and for lower ones. */
const FIRST_BANDS = [1 / 12, 0.25, 0.5, 1];
const HIGH_COUPON_BANDS = [...FIRST_BANDS, 2, 3, 4, 5, 7, 10, 15, 20];
const LOW_COUPON_BANDS = [...FIRST_BANDS, 1.9, 2.8, 3.6, 4.3, 5.7, 7.3, 9.3, 10.6, 12, 20];
/** Takes leap days out of an Actual/365 maturity, so that a bond on a band's edge stays in the band. */
const calendarYears = (years: number): number => (years - 1.5 / 365) / (365.25 / 365);
const VOLATILITY_SHIFT = 0.25;

function specificRiskWeight({ issuer }: DebtPosition, years: number): number {
  if (issuer === 'government') return 0;
  if (issuer === 'other') return 0.08;
  return years <= 0.5 ? 0.0025 : years <= 2 ? 0.01 : 0.016;
}

function stepsOf(assetClass: AssetClass, factor: string, { working }: Charge): BookChargeStep[] {
  return working.map((step) => ({ assetClass, factor, ...step }));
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

/** The file names no issuers, so debt with the same terms and the same price is taken for one issue. */
export function byIssue(holdings: readonly Holding[]): Holding[][] {
  const debts = holdings.filter(({ payoff }) => payoff.kind === 'debt');
  const issues = groupBy(debts, ({ position }) => {
    const { currency, issuer, maturity, coupon, couponsPerYear, cleanPrice } =
      position as DebtPosition;
    return [currency, issuer, maturity, coupon, couponsPerYear, cleanPrice].join();
  });
  return [...issues.values()];
}

/** Each issue is netted before both general and specific risk. */
function rateSteps(holdings: readonly Holding[], rules: StandardisedRules): BookChargeStep[] {
  const debts = byIssue(holdings).map((issue) => {
    const position = issue[0].position as DebtPosition;
    const { flows } = issue[0].payoff as Extract<Payoff, { kind: 'debt' }>;
    const years = calendarYears(flows[flows.length - 1].years);
    const ends = position.coupon >= 0.03 ? HIGH_COUPON_BANDS : LOW_COUPON_BANDS;
    const net = sumOf(issue, ({ exposure }) => exposure);
    return {
      position,
      band: 1 + ends.filter((end) => end < years).length,
      long: Math.max(0, net),
      short: Math.max(0, -net),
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
      ...chargeStep(
        'specific_risk',
        alike[0].position.issuer,
        [],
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
      const nets = [...groupBy(market, ({ position }) => underlyingOf(position))].map(([, same]) =>
        sumOf(same, ({ exposure }) => exposure),
      );
      return stepsOf('equity', currency, equityCharge(nets, rules));
    },
  );
}

/** Each foreign currency's net position: the holdings in it, and both sides of FX derivatives. */
export function openPositions(holdings: readonly Holding[]): Map<string, number> {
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
  return nets;
}

function fxSteps(holdings: readonly Holding[], rules: StandardisedRules): BookChargeStep[] {
  const nets = openPositions(holdings);
  if (nets.size === 0) return [];
  const gold = nets.get(GOLD) ?? 0;
  nets.delete(GOLD);
  return stepsOf('fx', ALL, fxCharge([...nets.values()], gold, rules));
}

/** Net negative gamma is charged ½Γ·(8% of the underlying)², and net vega for a quarter of the volatility. */
function optionSteps(holdings: readonly Holding[], rules: StandardisedRules): BookChargeStep[] {
  const options = holdings.flatMap(({ assetClass, position, payoff }) => {
    if (payoff.kind !== 'option') return [];
    const { gamma, vega } = blackScholes(payoff.terms);
    return {
      assetClass,
      factor:
        assetClass === 'fx' ? `${position.currency}/${underlyingOf(position)}` : position.currency,
      cashGamma: payoff.units * gamma * payoff.terms.spot ** 2,
      cashVega: payoff.units * vega * payoff.terms.volatility,
    };
  });
  return [...groupBy(options, ({ factor }) => factor)].flatMap(([factor, same]) => {
    const { assetClass } = same[0];
    const move = assetClass === 'fx' ? rules.fx : rules.equityGeneral;
    const gamma = sumOf(same, ({ cashGamma }) => cashGamma);
    const vega = sumOf(same, ({ cashVega }) => cashVega);
    return [
      chargeStep('gamma', null, [], Math.max(0, -gamma), move ** 2 / 2),
      chargeStep('vega', null, [], Math.abs(vega), VOLATILITY_SHIFT),
    ].map((step) => ({ assetClass, factor, ...step }));
  });
}
