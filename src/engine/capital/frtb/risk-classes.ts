import { GOLD } from '../../codes';
import { Refusal } from '../../refusal';
import { BASEL_GOLD, type FrtbRules, OTHER_SECTOR, RATE_TENORS } from './rules';

/** The only commodity covered is gold. */
export type FrtbClass = 'rates' | 'fx' | 'equity' | 'commodity';

/** One risk factor of a bucket: an equity's name, and a curve's tenor or an option's maturity. */
export interface FrtbFactor {
  readonly name: string;
  readonly years: number;
}

/** What sets one risk class apart. Correlations are those of delta, in the medium case. */
export interface ClassRules {
  /** The risk weight of delta, which is also the size of the curvature shock. */
  deltaWeight(bucket: string, years: number): number;
  /** The liquidity horizon of vega, in days. */
  vegaDays(bucket: string): number;
  /** The correlation of two factors in a bucket. Undefined for a bucket that allows no offset. */
  within(bucket: string): ((a: FrtbFactor, b: FrtbFactor) => number) | undefined;
  across(a: string, b: string): number;
}

/** e^(−decay·|T − U|/min(T, U)). */
export function tenorCorrelation(decay: number, a: number, b: number): number {
  return Math.exp((-decay * Math.abs(a - b)) / Math.min(a, b));
}

export function classRules(
  { rates, fx, equity, gold = BASEL_GOLD, vega, liquidDivisor }: FrtbRules,
  reportingCurrency: string,
): Record<FrtbClass, ClassRules> {
  const numberOf = (bucket: string): number => {
    if (equity.weights[Number(bucket) - 1] !== undefined) return Number(bucket);
    throw new Refusal(`"${bucket}" is not an equity bucket. Give one from 1 to 13.`);
  };
  return {
    rates: {
      deltaWeight: (currency, years) =>
        rates.weights[RATE_TENORS.indexOf(years)] /
        ([...rates.liquidCurrencies, reportingCurrency].includes(currency) ? liquidDivisor : 1),
      vegaDays() {
        throw new Refusal('Options on interest rates are not covered.');
      },
      within: () => (a, b) =>
        Math.max(rates.leastCorrelation, tenorCorrelation(rates.tenorDecay, a.years, b.years)),
      across: () => rates.acrossBuckets,
    },
    fx: {
      deltaWeight: (currency) =>
        fx.weight /
        ([currency, reportingCurrency].every((one) => fx.liquidCurrencies.includes(one))
          ? liquidDivisor
          : 1),
      vegaDays: () => vega.fxDays,
      within: () => () => 1,
      across: () => fx.acrossBuckets,
    },
    commodity: {
      deltaWeight(bucket) {
        if (bucket === GOLD) return gold.weight;
        throw new Refusal(`"${bucket}" is not covered. The only commodity is gold, ${GOLD}.`);
      },
      vegaDays: () => gold.vegaDays,
      within: () => () => 1,
      across: () => 1,
    },
    equity: {
      deltaWeight: (bucket) => equity.weights[numberOf(bucket) - 1],
      vegaDays: (bucket) =>
        numberOf(bucket) >= 9 && numberOf(bucket) <= OTHER_SECTOR
          ? vega.smallEquityDays
          : vega.largeEquityDays,
      within(bucket) {
        const correlation = equity.withinBuckets[numberOf(bucket) - 1];
        if (numberOf(bucket) === OTHER_SECTOR) return undefined;
        return (a, b) => (a.name === b.name ? 1 : correlation);
      },
      across(...pair) {
        const numbers = pair.map(numberOf);
        if (numbers.includes(OTHER_SECTOR)) return 0;
        const indices = numbers.filter((number) => number > OTHER_SECTOR).length;
        return [equity.acrossShares, equity.sharesWithIndices, equity.acrossIndices][indices];
      },
    },
  };
}
