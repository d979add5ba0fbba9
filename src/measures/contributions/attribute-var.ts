import type { NewRow, Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { contributionsTo } from '../../engine/joint/contributions';
import { sumOf } from '../../engine/numerics/moments';
import {
  type BankExposures,
  type FactorPosition,
  heldIn,
  isEmpty,
  totalExposure,
} from '../../portfolios/exposures/bank-exposures';
import { sensitivitiesOf } from '../../portfolios/exposures/exposure-portfolio';
import type { JointMethod } from '../../vocabulary/methods';
import { isPriceClass } from '../../vocabulary/risk-classes';
import { following, into, type StageName, tasksOf } from '../contract/stage';
import { overTenDays } from '../models/horizons';
import type { JointValuation } from '../models/joint/joint-valuation';
import { dailyVar } from '../var/daily-var';
import { challengerVar, type JointVarStage } from '../var/joint-var';

type Labels = Pick<
  NewRow<'contributions'>,
  'dimension' | 'part_class' | 'factor' | 'band' | 'part_bank'
>;

interface Part extends Partial<Labels> {
  readonly dimension: Labels['dimension'];
  readonly holdings: readonly FactorPosition[];
}

/** A difference between the system and its banks that is below NT$1 is rounding. */
const ROUNDING = 0.001;

/** Splits a joint model's 10-day VaR by class, factor, band and bank. */
const attribution = (
  method: JointMethod,
  measured: JointVarStage,
  name: StageName,
): JointVarStage => ({
  ...name,

  plan: (_, planned) => following(tasksOf(planned, measured)),

  read: measured.read,

  compute(valuation) {
    const splits = valuation.portfolios.map((portfolio) => split(method, valuation, portfolio));
    const parts = splits.flatMap((one) => one.parts);
    const benefits = splits.flatMap((one) => one.benefits);
    return {
      output: null,
      tables: [into('contributions', parts), into('diversification', benefits)],
    };
  },
});

export const attributeVar = attribution('challenger', challengerVar, {
  id: 'attribute-var',
  name: 'attribution',
});
export const attributeDailyVar = attribution('daily', dailyVar, {
  id: 'attribute-daily-var',
  name: 'daily-attribution',
});

function split(
  method: JointMethod,
  valuation: JointValuation,
  portfolio: BankExposures,
): { parts: NewRow<'contributions'>[]; benefits: Row<'diversification'>[] } {
  const { riskClass, confidence, estimate } = valuation;
  const whole = sensitivitiesOf(estimate.factors, portfolio.holdings);
  const contributionOf = contributionsTo(estimate, whole, 1 - confidence);
  const total = overTenDays(contributionOf(whole).individual);
  const figure = {
    risk_class: riskClass,
    bank: portfolio.bank,
    method,
    confidence,
    horizon_days: 10,
  } as const;

  const parts = partsOf(valuation, portfolio)
    .filter(({ holdings }) => !holdings.every(isEmpty))
    .map(({ holdings, ...labels }): NewRow<'contributions'> => {
      const monthly = contributionOf(sensitivitiesOf(estimate.factors, holdings));
      const exposure = totalExposure(holdings);
      const component = overTenDays(monthly.component);
      return {
        // First, because V8 is ten times slower with an object that opens with two spreads.
        exposure,
        ...figure,
        ...labels,
        individual_var: overTenDays(monthly.individual),
        marginal_var: Math.abs(exposure) > ROUNDING ? component / exposure : null,
        component_var: component,
        incremental_var: overTenDays(monthly.incremental),
        share: total > 0 ? component / total : null,
      };
    });

  const benefits = (['class', 'factor', 'bank'] as const).flatMap((dimension) => {
    const own = parts.filter((part) => part.dimension === dimension);
    if (own.length === 0) return [];
    const undiversified = sumOf(own, (part) => part.individual_var);
    const benefit = Math.max(0, undiversified - total);
    return [{ ...figure, dimension, undiversified_var: undiversified, var: total, benefit }];
  });
  return { parts, benefits };
}

function partsOf(
  { riskClass, classes, portfolios }: JointValuation,
  { bank, holdings }: BankExposures,
): Part[] {
  const byClass = classes.map((name): Part => ({
    dimension: 'class',
    part_class: name,
    holdings: heldIn(holdings, name),
  }));
  const byFactor = holdings.map((held): Part => ({
    dimension: 'factor',
    part_class: held.riskClass,
    factor: held.factor,
    holdings: [held],
  }));
  return [
    ...(riskClass === ALL ? byClass : []),
    ...byFactor,
    ...(riskClass !== ALL && !isPriceClass(riskClass) ? holdings.flatMap(byBand) : []),
    ...(bank === ALL ? byBank(portfolios) : []),
  ];
}

function byBand(held: FactorPosition): Part[] {
  return held.amounts.map((amount, i) => ({
    dimension: 'band',
    part_class: held.riskClass,
    factor: held.factor,
    band: i + 1,
    holdings: [
      { ...held, exposure: amount, amounts: held.amounts.map((_, j) => (j === i ? amount : 0)) },
    ],
  }));
}

/** Each bank, and then what the system's reported total holds beyond the banks listed. */
function byBank([system, ...banks]: readonly BankExposures[]): Part[] {
  const listed = banks.flatMap(({ holdings }) => holdings);
  const unlisted = system.holdings.map((held) => {
    const same = listed.filter((h) => h.riskClass === held.riskClass && h.factor === held.factor);
    const amounts = held.amounts
      .map((amount, i) => same.reduce((rest, other) => rest - other.amounts[i], amount))
      .map((rest) => (Math.abs(rest) > ROUNDING ? rest : 0));
    return { ...held, exposure: held.exposure - totalExposure(same), amounts };
  });
  return [
    ...banks.map(({ bank, holdings }): Part => ({ dimension: 'bank', part_bank: bank, holdings })),
    { dimension: 'bank', holdings: unlisted },
  ];
}
