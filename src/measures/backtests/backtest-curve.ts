import type { NewRow } from '../../db/rows';
import {
  chooseCurveEstimator,
  type CurveTrial,
  type EstimatorChoice,
  type FitInUse,
  type RecordInUse,
  testFitInUse,
  trimmedFits,
} from '../../engine/rates/curve-backtest';
import type { CurveEstimator } from '../../engine/rates/curve-model';
import { BAND_YEARS, type Ladder } from '../../engine/rates/maturity-bands';
import { type RatePosition, ratePositions } from '../../portfolios/exposures/rate-positions';
import { type CurveFactor, rateSubject } from '../../portfolios/markets/curve-series';
import { rateChoicesFor } from '../../settings/sections/rates';
import { type Note, raised } from '../../vocabulary/note';
import { following, into, notesOn, type Stage, task, tasksOf } from '../contract/stage';
import { curveModelName, storedCurves, storedDynamics } from '../models/rates/curve-parameters';
import { estimateCurve } from '../models/rates/estimate-curve';
import { marketBacktest } from './backtest-result';
import { heldOutRows } from './held-out-months';
import { type Counted, note } from './notes';

/** `ladder` is the system's position, as shares of its exposure. */
interface Input extends CurveTrial {
  readonly currency: string;
  /** The share of months that the robust fit (MLTS) trims, as set for each fit. Null where OLS is set. */
  readonly trims: { readonly inUse: number | null; readonly heldOut: number | null };
  readonly olsInUse: FitInUse;
}

interface Estimators {
  readonly estimator: CurveEstimator;
  /** The held-out fit's estimator, if it differs. */
  readonly heldOut?: CurveEstimator;
}

/** Backtests a curve's VAR on the system's position, and so chooses between the robust fit (MLTS) and OLS. */
export const backtestCurve: Stage<CurveFactor, Input, Estimators> = {
  id: 'backtest-curve',
  name: 'backtest',

  plan: (_, planned) => following(tasksOf(planned, estimateCurve)),

  async read(run, subject) {
    const currency = subject.factor;
    const choices = rateChoicesFor(run.settings.rates, currency);
    const rows = await run.rows('parameters', [task(estimateCurve, subject)]);
    const heldOut = storedDynamics(rows, 'backtest', 'mlts');
    const dynamics = storedDynamics(rows, 'full', 'mlts');
    const inUse = {
      curves: storedCurves(rows, 'full'),
      tailProbability: 1 - run.settings.confidence,
    };
    return {
      ...(await run.output(estimateCurve, subject)),
      currency,
      curves: storedCurves(rows, 'backtest'),
      ols: storedDynamics(rows, 'backtest', 'ols')!,
      olsInUse: { ...inUse, dynamics: storedDynamics(rows, 'full', 'ols')! },
      mlts: trimmedFits(choices, heldOut, dynamics && { ...inUse, dynamics }),
      trims: {
        inUse: choices.robust ? choices.trim : null,
        heldOut: choices.backtestRobust ? choices.backtestTrim : null,
      },
      draws: choices.backtestDraws,
      ladder: testedLadder(ratePositions(run, currency)[0]),
    };
  },

  compute(input, seed) {
    const choice = chooseCurveEstimator(input, seed);
    const { estimator, chosen, trimmedInUse } = choice;
    const inUse = trimmedInUse?.holds ? trimmedInUse : testFitInUse(input, input.olsInUse, seed);
    const tested = rateSubject(input.currency);
    const last = input.history.months.at(-1)!;
    return {
      output: { estimator, ...(chosen.estimator !== estimator && { heldOut: chosen.estimator }) },
      tables: [
        into('backtest_results', [
          marketBacktest(tested, curveModelName(chosen.estimator), chosen),
        ]),
        into('models', [modelRow(input, choice, inUse)]),
        into('backtest_months', heldOutRows(tested, 'backtest', chosen.record, last)),
        notesOn(tested, backtestNotes(input, choice, inUse)),
      ],
    };
  },
};

/** The estimator in use, as `risk.models` lists a factor's model. */
function modelRow(
  { currency, trims }: Input,
  { estimator, chosen }: EstimatorChoice,
  { holds }: RecordInUse,
): NewRow<'models'> {
  const passed = chosen.passed && holds;
  return {
    risk_class: 'rates',
    factor: currency,
    model: curveModelName(estimator),
    variance: 'constant',
    distribution: 'norm',
    step: estimator === 'ols' && trims.inUse !== null ? 'last_resort' : 'configured',
    rank: 1,
    chosen: true,
    pinned: false,
    verdict: passed ? 'passed' : 'failed_backtest',
    reason: passed ? 'It passed its backtest.' : 'It failed its backtest.',
    reason_zh: passed ? '通過回顧測試。' : '未通過回顧測試。',
    exceedances: chosen.exceedances,
    kupiec_p: chosen.kupiec.pValue,
    christoffersen_p: chosen.christoffersen.pValue,
  };
}

/** An empty net ladder cannot be tested, so the gross ladder is used, or failing that equal bands. */
function testedLadder({ ladder, gross, exposure }: RatePosition): Ladder {
  if (exposure === 0) return BAND_YEARS.map(() => 1 / BAND_YEARS.length);
  const tested = ladder.some((position) => position !== 0) ? ladder : gross;
  return tested.map((position) => position / Math.abs(exposure));
}

function backtestNotes(
  { trims, olsInUse }: Input,
  { estimator, chosen, trimmed, trimmedInUse }: EstimatorChoice,
  inUse: RecordInUse,
): Note[] {
  const counted = (record: RecordInUse): Counted => ({
    ...record,
    confidence: 1 - olsInUse.tailProbability,
  });
  const trimInUse = estimator === 'mlts' ? trims.inUse : null;
  const trimTested = chosen.estimator === 'mlts' ? trims.heldOut : null;
  return raised(
    (trimInUse !== trims.inUse || trimTested !== trims.heldOut) &&
      (trimmedInUse
        ? note('ols_fallback/in_use', counted(trimmedInUse))
        : note('ols_fallback', trimmed)),
    trimInUse !== trimTested && note('backtest_differs', trimTested, trimInUse),
    !chosen.passed && note('backtest_failed/curve', chosen),
    !inUse.holds && note('backtest_failed/in_use', counted(inUse)),
  );
}
