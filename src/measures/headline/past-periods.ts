// What today's positions would have lost in each past period.
import { addMonths, lastDayOf, type Month } from '../../engine/calendar/month';
import type { DailyMoves } from '../../engine/daily/daily-moves';
import { lossVolatility } from '../../engine/joint/joint-model';
import { sum, sumOf } from '../../engine/numerics/moments';
import { episodeMoves } from '../../engine/scenarios/episodes';
import type { FactorPosition } from '../../portfolios/exposures/bank-exposures';
import { exposurePortfolio, sensitivitiesOf } from '../../portfolios/exposures/exposure-portfolio';
import { QuotedMarket } from '../../portfolios/markets/quoted-market';
import { placeOf, type RiskFactor } from '../../portfolios/risk-factor';
import type { Shock } from '../../portfolios/shock';
import type { JointEstimate } from '../models/joint/joint-estimate';

/** One past period: how the markets moved in it, and which factors had quotes. The others stand still. */
interface Period {
  readonly day: string;
  readonly shock: Shock;
  readonly isQuoted: readonly boolean[];
}

export interface PastPeriods {
  readonly horizonDays: 10 | 20;
  readonly periods: readonly Period[];
  /** Whether these quotes can revalue a holding whole. One that they cannot is left out whole. */
  canRevalue(holding: FactorPosition): boolean;
}

/** `history` has each factor's monthly moves, all ending in `month`. */
export function pastMonths(
  factors: readonly RiskFactor[],
  history: readonly (readonly number[])[],
  month: Month,
): PastPeriods {
  const length = Math.max(0, ...history.map((moves) => moves.length));
  const periods = Array.from({ length }, (_, t) => {
    const age = length - 1 - t;
    const moves = episodeMoves(history, age, 1);
    return {
      day: lastDayOf(addMonths(month, -age)),
      shock: { factors, moves: moves.map((move) => move ?? 0) },
      isQuoted: moves.map((move) => move !== null),
    };
  });
  return { horizonDays: 20, periods, canRevalue: () => true };
}

/** The ten days that end on each day. `factors` are the market's, in its order. */
export function pastTenDays(
  factors: readonly RiskFactor[],
  market: QuotedMarket,
  { days, moves }: DailyMoves,
): PastPeriods {
  const periods = days.slice(10).map((day, t) => {
    const sums = moves.map((column) =>
      column.subarray(t + 1, t + 11).reduce((sum, move) => sum + move, 0),
    );
    return {
      day,
      shock: { factors, moves: market.shock((i) => sums[i] || 0).moves },
      isQuoted: sums.map((sum) => !Number.isNaN(sum)),
    };
  });
  return { horizonDays: 10, periods, canRevalue: (holding) => market.canRevalue(holding) };
}

export interface PastLosses {
  readonly horizonDays: PastPeriods['horizonDays'];
  readonly days: readonly string[];
  readonly losses: Float64Array;
  /** The share of the holdings' risk that had quotes, averaged over these periods. */
  readonly shareReplayed: number;
}

/**
 * The losses in those periods whose quotes carry at least `leastCoverage` of the holdings' risk. A
 * holding's risk is the volatility of its loss, were it held alone.
 */
export function lossesIn(
  past: PastPeriods,
  estimate: JointEstimate,
  holdings: readonly FactorPosition[],
  leastCoverage: number,
): PastLosses {
  const { factors } = estimate;
  const risks = holdings.map((holding) => ({
    holding,
    place: placeOf(factors, holding),
    risk: lossVolatility(estimate, sensitivitiesOf(factors, [holding])),
  }));
  const whole = sumOf(risks, ({ risk }) => risk);
  const revalued = risks.filter(({ holding }) => past.canRevalue(holding));
  const portfolio = exposurePortfolio(
    factors,
    revalued.map(({ holding }) => holding),
  );
  const [days, losses, shares]: [string[], number[], number[]] = [[], [], []];
  for (const { day, shock, isQuoted } of past.periods) {
    const share = sumOf(revalued, ({ place, risk }) => (isQuoted[place] ? risk : 0)) / whole;
    if (!(share > 0 && share >= leastCoverage)) continue;
    days.push(day);
    losses.push(portfolio.lossUnder(shock));
    shares.push(share);
  }
  return {
    horizonDays: past.horizonDays,
    days,
    losses: Float64Array.from(losses),
    shareReplayed: sum(shares) / shares.length,
  };
}
