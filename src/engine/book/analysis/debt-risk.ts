import { normalQuantile } from '../../numerics/normal';
import type { Book } from '../book';
import { bondMeasures, type BondMeasures, yieldFromDirtyPrice } from '../instruments/bond';
import {
  convexVarianceVar,
  diversifiedVar,
  durationConvexityVar,
  yieldVar,
} from '../instruments/bond-var';
import { mapCashFlows } from '../instruments/cash-flow-mapping';
import { lastQuote } from '../../market/daily-market';
import { windowOf } from '../methods/book-method';
import { weightedCovariance } from '../methods/day-weights';
import type { DebtPosition } from '../position';
import type { DiscountedFlow, Holding, Payoff } from '../valuation/holding';

/** VaR from interest rates alone, by each approach, in NT$ thousands. */
export type DebtVars = Record<
  'yield' | 'duration' | 'durationConvexity' | 'convexVariance' | 'cashFlowMapping',
  number
>;

interface BondRisk extends BondMeasures {
  readonly holding: Holding;
  readonly cleanPrice: number;
  /** Compounded as often as the coupon is paid. */
  readonly yieldToMaturity: number;
  /** The daily standard deviation of the curve's yield at the bond's maturity. */
  readonly yieldDeviation: number;
  readonly vars: DebtVars;
}

interface DebtRisk {
  readonly bonds: readonly BondRisk[];
  /** The VaR of all the bills and bonds together, allowing for the correlations of their yields. */
  readonly together: DebtVars;
  /** The present value mapped to each tenor, by factor. */
  readonly mapped: ReadonlyMap<number, number>;
}

/** One-day measures of each bill and bond, from the window's equally weighted covariance. */
export function debtRisk(book: Book, tailProbability: number): DebtRisk {
  const z = -normalQuantile(tailProbability);
  const curves = new TenorStatistics(book);
  const mapped = curves.zeros();
  const signed = {
    yield: curves.zeros(),
    duration: curves.zeros(),
    durationConvexity: curves.zeros(),
    convexVariance: curves.zeros(),
  };

  const bonds = book.holdings.flatMap((holding): BondRisk[] => {
    const { payoff } = holding;
    if (payoff.kind !== 'debt') return [];
    const loadings = curves.loadings(payoff.flows[payoff.flows.length - 1]);
    const yieldDeviation = diversifiedVar(loadings, curves.correlation);
    const { vars, ...measures } = byYield(holding, payoff, yieldDeviation, z);
    const own = curves.map(payoff.flows);
    own.forEach((presentValue, i) => (mapped[i] += presentValue));
    for (const approach of Object.keys(signed) as (keyof typeof signed)[]) {
      const perDeviation = yieldDeviation > 0 ? vars[approach] / yieldDeviation : 0;
      loadings.forEach((loading, i) => {
        signed[approach][i] += Math.sign(holding.exposure) * perDeviation * loading;
      });
    }
    const cashFlowMapping = z * curves.deviation(own);
    return [{ holding, ...measures, yieldDeviation, vars: { ...vars, cashFlowMapping } }];
  });

  return {
    bonds,
    together: {
      yield: diversifiedVar(signed.yield, curves.correlation),
      duration: diversifiedVar(signed.duration, curves.correlation),
      durationConvexity: diversifiedVar(signed.durationConvexity, curves.correlation),
      convexVariance: diversifiedVar(signed.convexVariance, curves.correlation),
      cashFlowMapping: z * curves.deviation(mapped),
    },
    mapped: new Map(curves.factors.map((factor, i) => [factor, mapped[i]])),
  };
}

function byYield(
  holding: Holding,
  { schedule, dirtyPrice, accrued }: Extract<Payoff, { kind: 'debt' }>,
  yieldDeviation: number,
  z: number,
): Omit<BondRisk, 'holding' | 'yieldDeviation' | 'vars'> & {
  vars: Omit<DebtVars, 'cashFlowMapping'>;
} {
  const yieldMove = z * yieldDeviation;
  const { couponsPerYear } = holding.position as DebtPosition;
  const yieldToMaturity = yieldFromDirtyPrice(schedule, dirtyPrice, couponsPerYear);
  const measures = bondMeasures(schedule, yieldToMaturity, couponsPerYear);
  const held = { ...measures, dirtyPrice: holding.exposure };
  const flows = schedule.map(({ years, amount }) => ({
    years,
    amount: (amount * holding.exposure) / dirtyPrice,
  }));
  return {
    ...measures,
    cleanPrice: dirtyPrice - accrued,
    yieldToMaturity,
    vars: {
      yield: yieldVar(flows, yieldToMaturity, yieldMove, couponsPerYear),
      duration: durationConvexityVar({ ...held, convexity: 0 }, yieldMove),
      durationConvexity: durationConvexityVar(held, yieldMove),
      convexVariance: convexVarianceVar(held, yieldDeviation, z),
    },
  };
}

/** The book's yield factors as vertices for cash-flow mapping. Vectors follow `factors`. */
class TenorStatistics {
  readonly factors: number[];
  readonly correlation: number[][];
  private readonly yieldDeviations: number[];
  private readonly vertices: { tenorYears: number; priceVolatility: number }[];

  constructor(book: Book) {
    this.factors = book.factors.flatMap((series, f) => (series.kind === 'yield' ? [f] : []));
    const window = windowOf(book);
    const columns = this.factors.map((factor) => window[factor]);
    const covariance = columns.length > 0 ? weightedCovariance(columns, 1) : [];
    const deviations = covariance.map((row, i) => Math.sqrt(row[i]));
    this.yieldDeviations = deviations;
    this.correlation = covariance.map((row, i) =>
      row.map((joint, j) => (joint === 0 ? 0 : joint / (deviations[i] * deviations[j]))),
    );
    this.vertices = this.factors.map((factor, i) => {
      const { tenorYears = 0 } = book.factors[factor];
      const duration = tenorYears / (1 + lastQuote(book.factors[factor]));
      return { tenorYears, priceVolatility: duration * deviations[i] };
    });
  }

  zeros(): number[] {
    return this.factors.map(() => 0);
  }

  /** Each tenor's standard deviation times its weight in the flow's interpolated yield. */
  loadings({ lower, upper, weight }: DiscountedFlow): number[] {
    return this.factors.map(
      (factor, i) =>
        this.yieldDeviations[i] *
        ((factor === lower ? weight : 0) + (factor === upper ? 1 - weight : 0)),
    );
  }

  map(flows: readonly DiscountedFlow[]): number[] {
    const used = [...new Set(flows.flatMap(({ lower, upper }) => [lower, upper]))]
      .map((factor) => this.factors.indexOf(factor))
      .sort((a, b) => this.vertices[a].tenorYears - this.vertices[b].tenorYears);
    const presentValues = mapCashFlows(
      flows,
      used.map((i) => this.vertices[i]),
      used.map((i) => used.map((j) => this.correlation[i][j])),
    );
    const mapped = this.zeros();
    used.forEach((i, k) => (mapped[i] = presentValues[k]));
    return mapped;
  }

  deviation(mapped: readonly number[]): number {
    const deviations = mapped.map((value, i) => value * this.vertices[i].priceVolatility);
    return diversifiedVar(deviations, this.correlation);
  }
}
