import type { VectorAutoregression } from '../../../engine/autoregression/vector-autoregression';
import type { NelsonSiegelCurve } from '../../../engine/rates/nelson-siegel';
import { rateCurrencies } from '../../../portfolios/exposures/positions';
import {
  isHeld,
  type RatePosition,
  ratePositions,
} from '../../../portfolios/exposures/rate-positions';
import { type CurveFactor, rateSubject } from '../../../portfolios/markets/curve-series';
import { isStandIn } from '../../../portfolios/markets/stand-ins';
import type { RunInputs } from '../../../portfolios/run-inputs';
import { rateChoicesFor } from '../../../settings/sections/rates';
import { backtestCurve } from '../../backtests/backtest-curve';
import { hasTask, type PlannedTask, type StoredRun, task } from '../../contract/stage';
import { curveModelName, storedCurves, storedDynamics } from '../../models/rates/curve-parameters';
import { estimateCurve, type EstimatedCurves } from '../../models/rates/estimate-curve';

// What the VaR and the stress VaR of a currency have in common.

export interface ChosenCurveModel extends EstimatedCurves {
  readonly name: string;
  readonly curves: readonly NelsonSiegelCurve[];
  readonly dynamics: VectorAutoregression;
}

export interface CurveValuation {
  readonly currency: string;
  readonly confidence: number;
  readonly draws: number;
  readonly positions: readonly RatePosition[];
  /** Null when no bank holds the currency, which then needs no curve. */
  readonly model: ChosenCurveModel | null;
}

export function planValuations(run: RunInputs): PlannedTask<CurveFactor>[] {
  return rateCurrencies(run)
    .filter((currency) => !isStandIn(run, rateSubject(currency)))
    .map((currency) => {
      const subject = rateSubject(currency);
      const stages = isHeld(run, currency) ? [estimateCurve, backtestCurve] : [];
      return { subject, needs: stages.map((stage) => task(stage, subject)) };
    });
}

/** The positions, and the stored parameters of the estimator that the backtest chose. */
export async function readCurveValuation(
  run: StoredRun,
  subject: CurveFactor,
  sample: 'full' | 'backtest',
): Promise<CurveValuation> {
  const currency = subject.factor;
  const { draws, backtestDraws } = rateChoicesFor(run.settings.rates, currency);
  const valuation = {
    currency,
    confidence: run.settings.confidence,
    draws: sample === 'full' ? draws : backtestDraws,
    positions: ratePositions(run, currency),
  };
  if (!hasTask(run.tasks, backtestCurve, subject) || !isHeld(run, currency))
    return { ...valuation, model: null };
  const chosen = await run.output(backtestCurve, subject);
  const estimator = sample === 'full' ? chosen.estimator : (chosen.heldOut ?? chosen.estimator);
  const rows = await run.rows('parameters', [task(estimateCurve, subject)]);
  const model = {
    ...(await run.output(estimateCurve, subject)),
    name: curveModelName(estimator),
    curves: storedCurves(rows, sample),
    dynamics: storedDynamics(rows, sample, estimator)!,
  };
  return { ...valuation, model };
}
