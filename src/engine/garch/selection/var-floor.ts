import {
  type ChallengerConstants,
  estimateJointModel,
  jointTailRisk,
} from '../../joint/joint-model';
import { stressVarOf } from '../../scoring/backtest';
import { filterGarch } from '../forecast';
import { heldOutMonths } from '../held-out';
import type { GarchModel } from '../specification';
import { type Side, tailRisk } from '../tail-risk';
import type { Candidate } from './candidate';

const SIDES: readonly Side[] = ['long', 'short'];

/** The least VaR that a model from the search may give for next month, as a fraction of the position. */
export interface VarFloor extends Record<Side, number> {
  readonly confidence: number;
  readonly challenger: number;
}

/**
 * On each side, the lower of the challenger's VaR and that of `unsearched`, the model that would be
 * used if there were no search.
 */
export function varFloor(
  returns: readonly number[],
  unsearched: GarchModel,
  confidence: number,
  constants?: ChallengerConstants,
): VarFloor {
  const challenger = jointTailRisk(estimateJointModel([returns], constants), [1], 1 - confidence);
  const { next } = filterGarch(unsearched, returns);
  const least = (side: Side): number =>
    Math.min(challenger.var, tailRisk(next, confidence, side).var);
  return { confidence, challenger: challenger.var, long: least('long'), short: least('short') };
}

/**
 * Marks a candidate `var_too_low` if it passed its backtest but its VaR is below the floor. The
 * backtest and BIC judge only the past, so among many models one can pass both and still forecast
 * calm after a crash. Both sides count, because a model is chosen without seeing any position.
 */
export function requireFloor(
  returns: readonly number[],
  candidate: Candidate,
  floor: VarFloor,
): Candidate {
  if (candidate.verdict !== 'passed') return candidate;
  const { next } = filterGarch(candidate, returns);
  const clears = SIDES.every((side) => tailRisk(next, floor.confidence, side).var >= floor[side]);
  return clears ? candidate : { ...candidate, verdict: 'var_too_low' };
}

/**
 * Whether a searched model's stress VaR is, on either side, below both the unsearched model's and
 * the challenger's ordinary VaR. Both models were fitted without the last `months`.
 */
export function isStressTooLow(
  returns: readonly number[],
  [searched, unsearched]: readonly [GarchModel, GarchModel],
  months: number,
  { confidence, challenger }: VarFloor,
): boolean {
  const stressVar = (model: GarchModel, side: Side): number =>
    stressVarOf(heldOutMonths(model, returns, months, 1 - confidence, side));
  return SIDES.some(
    (side) => stressVar(searched, side) < Math.min(challenger, stressVar(unsearched, side)),
  );
}
