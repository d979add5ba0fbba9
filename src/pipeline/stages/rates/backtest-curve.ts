import {
  chooseCurveEstimator,
  type CurveBacktest,
  type CurveTrial,
} from '../../../engine/rates/curve-backtest';
import type { CurveEstimator } from '../../../engine/rates/curve-model';
import { BAND_YEARS, type Ladder } from '../../../engine/rates/maturity-bands';
import { rateChoicesFor } from '../../../settings/sections/rates';
import { type Note, note, raised } from '../../../vocabulary/notes';
import { following, into, notesOn, type Stage, task, tasksOf } from '../../stage';
import { backtestRow, heldOutRows } from '../backtest-rows';
import { curveModelName, storedCurves, storedDynamics } from './curve-parameters';
import { estimateCurve } from './estimate-curve';
import { type CurveFactor, rateSubject } from './rate-inputs';
import { type RatePosition, ratePositions } from './rate-positions';

/** Its ladder is in shares of the exposure. */
interface Input extends CurveTrial {
  readonly currency: string;
  readonly robust: boolean;
}

/** Tests the VAR on the system's position, and so chooses between trimmed squares and OLS. */
export const backtestCurve: Stage<CurveFactor, Input, { estimator: CurveEstimator }> = {
  id: 'backtest-curve',
  name: 'backtest',

  plan: (_, planned) => following(tasksOf(planned, estimateCurve)),

  async read(run, subject) {
    const currency = subject.factor;
    const { robust, draws } = rateChoicesFor(run.settings.rates, currency);
    const rows = await run.rows('parameters', [task(estimateCurve, subject)]);
    return {
      ...(await run.output(estimateCurve, subject)),
      currency,
      curves: storedCurves(rows, 'backtest'),
      ols: storedDynamics(rows, 'backtest', 'ols')!,
      mlts: storedDynamics(rows, 'full', 'mlts') && storedDynamics(rows, 'backtest', 'mlts'),
      robust,
      draws,
      ladder: testedLadder(ratePositions(run, currency)[0]),
    };
  },

  compute(input, seed) {
    const { chosen, trimmed } = chooseCurveEstimator(input, seed);
    const tested = rateSubject(input.currency);
    const last = input.history.months.at(-1)!;
    return {
      output: { estimator: chosen.estimator },
      tables: [
        into('backtests', [backtestRow(tested, curveModelName(chosen.estimator), chosen)]),
        into('backtest_months', heldOutRows(tested, 'backtest', chosen.record, last)),
        notesOn(tested, backtestNotes(input, chosen, trimmed)),
      ],
    };
  },
};

/** A position of nothing tests nothing, so the gross ladder or else an even one stands in. */
function testedLadder({ ladder, gross, exposure }: RatePosition): Ladder {
  if (exposure === 0) return BAND_YEARS.map(() => 1 / BAND_YEARS.length);
  const tested = ladder.some((position) => position !== 0) ? ladder : gross;
  return tested.map((position) => position / Math.abs(exposure));
}

function backtestNotes(
  { robust }: Input,
  chosen: CurveBacktest,
  trimmed: CurveBacktest | null,
): Note[] {
  return raised(
    robust && chosen !== trimmed && note('ols_fallback', trimmed),
    !chosen.passed && note('backtest_failed/curve', chosen),
  );
}
