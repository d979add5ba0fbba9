import { stressVarOf } from '../scoring/backtest';
import type { Outcome } from '../scoring/loss-scores';
import type { CurveHistory } from './curve-history';
import type { CurveSimulation } from './curve-simulation';
import { bandYields, type Ladder, ladderLoss } from './maturity-bands';
import type { NelsonSiegelCurve } from './nelson-siegel';

/**
 * Each ladder's `stressVarOf` over the last `months`. That depends only on the `rank` largest VaRs
 * and the largest excess of loss over VaR, so a month is skipped when cheap bounds on its VaR show
 * that it can affect neither.
 */
export function ladderStressVars(
  simulation: CurveSimulation,
  { tenorsYears, yields }: CurveHistory,
  curves: readonly NelsonSiegelCurve[],
  ladders: readonly Ladder[],
  { months, tailProbability, rank }: { months: number; tailProbability: number; rank: number },
): number[] {
  const heldOut = Array.from({ length: months }, (_, i) => {
    const t = yields.length - months + i;
    const [before, after] = [t - 1, t].map((at) => bandYields(tenorsYears, yields[at]));
    return { outlookOf: simulation.outlook(curves[t - 1], tailProbability), before, after };
  });
  return ladders.map((ladder) => {
    if (ladder.every((position) => position === 0)) return 0;
    const likeliestFirst = heldOut
      .map(({ outlookOf, before, after }) => ({
        outlook: outlookOf(ladder),
        loss: ladderLoss(ladder, before, after),
      }))
      .sort((a, b) => b.outlook.expectedLoss - a.outlook.expectedLoss);
    const valued: Outcome[] = [];
    let excess = 0;
    for (const { outlook, loss } of likeliestFirst) {
      if (
        valued.length >= rank &&
        outlook.isBelow(valued[rank - 1].var) &&
        outlook.isAbove(loss - excess)
      )
        continue;
      const { var: limit } = outlook.tail();
      excess = Math.max(excess, loss - limit);
      valued.push({ var: limit, loss });
      valued.sort((a, b) => b.var - a.var);
    }
    return stressVarOf(valued, rank);
  });
}
