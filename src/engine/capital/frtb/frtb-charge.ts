import { ALL, HOME_CURRENCY } from '../../codes';
import { groupBy } from '../../numerics/group-by';
import { sumOf } from '../../numerics/moments';
import { RISK_WEIGHTED_MULTIPLE } from '../basel-tables';
import { acrossBuckets, type BucketRisk, curvatureBucket, linearBucket } from './aggregation';
import { type ClassRules, classRules, type FrtbClass, tenorCorrelation } from './risk-classes';
import { BASEL_FRTB, type FrtbRules } from './rules';
import {
  type FrtbMeasure,
  type FrtbSensitivity,
  type NetFactor,
  netFactors,
} from './sensitivities';

/** When two cases give the same charge, the earlier is reported. */
const CORRELATION_CASES = ['medium', 'high', 'low'] as const;
export type CorrelationCase = (typeof CORRELATION_CASES)[number];

/** One bucket's K and S; or with bucket `ALL`, the charge across the buckets. */
export interface FrtbStep extends BucketRisk {
  readonly correlations: CorrelationCase;
  readonly riskClass: FrtbClass;
  readonly measure: FrtbMeasure;
  readonly bucket: string;
}

export interface FrtbCharge {
  /** The largest of `cases`, in the sensitivities' unit. */
  readonly charge: number;
  readonly riskWeightedAssets: number;
  /** The case that sets the charge. */
  readonly correlations: CorrelationCase;
  /** Delta, vega and curvature of all classes added up, in each case. */
  readonly cases: Readonly<Record<CorrelationCase, number>>;
  /** Each class's part of `charge`. */
  readonly byClass: Readonly<Partial<Record<FrtbClass, number>>>;
  readonly working: readonly FrtbStep[];
}

/**
 * The sensitivities-based method (MAR21) for rates, FX, equity and gold. Credit spreads, other commodities,
 * default risk and the residual add-on are not part of it.
 */
export function frtbCharge(
  sensitivities: readonly FrtbSensitivity[],
  reportingCurrency: string = HOME_CURRENCY,
  rules: FrtbRules = BASEL_FRTB,
): FrtbCharge {
  const classes = classRules(rules, reportingCurrency);
  const working = [
    ...groupBy(sensitivities, ({ riskClass, measure }) => `${riskClass} ${measure}`).values(),
  ].flatMap((own) => measureSteps(own, classes[own[0].riskClass], rules));
  const totals = (correlations: CorrelationCase): FrtbStep[] =>
    working.filter((step) => step.bucket === ALL && step.correlations === correlations);
  const chargeOf = (steps: readonly FrtbStep[]): number => sumOf(steps, ({ charge }) => charge);
  const [medium, high, low] = CORRELATION_CASES.map((one) => chargeOf(totals(one)));
  const charge = Math.max(medium, high, low);
  const correlations = CORRELATION_CASES[[medium, high, low].indexOf(charge)];
  const byClass = [...groupBy(totals(correlations), ({ riskClass }) => riskClass)];
  return {
    charge,
    riskWeightedAssets: RISK_WEIGHTED_MULTIPLE * charge,
    correlations,
    cases: { low, medium, high },
    byClass: Object.fromEntries(byClass.map(([name, steps]) => [name, chargeOf(steps)])),
    working,
  };
}

/** The working of one risk class and measure, in all three correlation cases. */
function measureSteps(
  sensitivities: readonly FrtbSensitivity[],
  own: ClassRules,
  { vega, highScale, lowScale }: FrtbRules,
): FrtbStep[] {
  const [{ riskClass, measure }] = sensitivities;
  const curvature = measure === 'curvature';
  const buckets = [...groupBy(sensitivities, ({ bucket }) => bucket)].map(([bucket, rows]) => ({
    bucket,
    factors: netFactors(rows),
  }));
  const weightOf = (bucket: string, { years }: NetFactor): number =>
    measure === 'vega'
      ? Math.min(1, vega.weight * Math.sqrt(own.vegaDays(bucket) / 10))
      : own.deltaWeight(bucket, years);

  return CORRELATION_CASES.flatMap((correlations) => {
    const inCase = (ofDelta: number): number => {
      const rho = curvature ? ofDelta ** 2 : ofDelta;
      if (correlations === 'medium') return rho;
      return correlations === 'high'
        ? Math.min(1, highScale * rho)
        : Math.max(2 * rho - 1, lowScale * rho);
    };
    const risks = buckets.map(({ bucket, factors }): BucketRisk => {
      const within = own.within(bucket);
      const ofMaturities = (a: NetFactor, b: NetFactor): number =>
        measure === 'vega' ? tenorCorrelation(vega.maturityDecay, a.years, b.years) : 1;
      const rho =
        within &&
        ((i: number, j: number): number =>
          inCase(within(factors[i], factors[j]) * ofMaturities(factors[i], factors[j])));
      const side = (at: number): number[] => factors.map(({ amounts }) => amounts[at]);
      if (curvature) return curvatureBucket([side(0), side(1)], rho);
      return linearBucket(
        side(0).map((amount, i) => weightOf(bucket, factors[i]) * amount),
        rho,
      );
    });
    const gamma = (i: number, j: number): number =>
      inCase(own.across(buckets[i].bucket, buckets[j].bucket));
    const whole = {
      bucket: ALL,
      charge: acrossBuckets(risks, gamma, curvature),
      weightedSum: sumOf(risks, ({ weightedSum }) => weightedSum),
    };
    return [...risks.map((risk, i) => ({ bucket: buckets[i].bucket, ...risk })), whole].map(
      (step) => ({ correlations, riskClass, measure, ...step }),
    );
  });
}
