import type { Backtest } from '../../scoring/backtest';
import type { Fault } from '../admissibility';
import { informationCriteria } from '../diagnostics/information-criteria';
import { fitGarch } from '../fit';
import { filterGarch } from '../forecast';
import { backtestGarch } from '../held-out';
import { type GarchSpecification, modelName } from '../specification';
import {
  type Estimate,
  estimateOf,
  fitUsableGarch,
  lastResort,
  type UsableFit,
} from './usable-fit';

export type Verdict = 'passed' | 'failed_backtest' | 'untestable' | 'var_too_low' | Fault;

/** The step of the search in which a model was tried. */
export type SearchStep =
  'configured' | 'mean' | 'distribution' | 'variance' | 'order' | 'simpler' | 'last_resort';

/** A model that was tried on a series, and its verdict. */
export interface Candidate extends Estimate {
  readonly step: SearchStep;
  readonly verdict: Verdict;
  /** Null, as is `bic`, when the fit did not converge. */
  readonly logLikelihood: number | null;
  /** The Bayesian information criterion per observation. Lower is better. */
  readonly bic: number | null;
  /** Null for a model that was rejected before it came to a backtest. */
  readonly backtest: (Backtest & { readonly model: UsableFit }) | null;
}

/** Scores an estimate. `heldOut` is the same model fitted without the backtest's months. */
export function judge(
  returns: readonly number[],
  estimate: Estimate,
  step: SearchStep,
  fault: Fault | null,
  heldOut: { readonly model: UsableFit; readonly months: number } | null,
): Candidate {
  const { fit } = estimate;
  const logLikelihood = fit ? fit.logLikelihood : filterGarch(estimate, returns).logLikelihood;
  const scored = fit?.converged !== false && Number.isFinite(logLikelihood);
  const parameterCount = fit?.solution.length ?? Object.keys(estimate.parameters).length;
  const backtest = heldOut && {
    ...backtestGarch(heldOut.model, returns, heldOut.months),
    model: heldOut.model,
  };
  return {
    ...estimate,
    step,
    verdict: fault ?? (backtest?.passed ? 'passed' : 'failed_backtest'),
    logLikelihood: scored ? logLikelihood : null,
    bic: scored ? informationCriteria(logLikelihood, parameterCount, returns.length).bayes : null,
    backtest,
  };
}

/** Fits a specification to all the returns and, if it is admissible, backtests it. */
export function tryCandidate(
  returns: readonly number[],
  specification: GarchSpecification,
  step: SearchStep,
  months: number,
): Candidate {
  const fit = fitGarch(returns, specification);
  const heldOut = fit.fault
    ? null
    : { model: fitUsableGarch(returns, specification, months), months };
  return judge(returns, estimateOf(fit), step, fit.fault, heldOut);
}

export function lastResortCandidate(returns: readonly number[], months: number): Candidate {
  const model = lastResort(returns, months);
  return judge(returns, lastResort(returns), 'last_resort', null, { model, months });
}

/**
 * Marks a candidate `untestable` if its backtest fit fell back on a model that differs in more than
 * its ARMA order, since that backtest says nothing about the candidate.
 */
export function requireOwnBacktest(candidate: Candidate): Candidate {
  const tested = candidate.backtest?.model;
  if (tested === undefined) return candidate;
  const { arma } = tested.specification;
  const own = modelName({ ...candidate.specification, arma }) === modelName(tested.specification);
  return own && tested.fit ? candidate : { ...candidate, verdict: 'untestable', backtest: null };
}

/**
 * Best first: those that passed, by BIC; then those whose only fault is a VaR below the floor; then
 * those that failed their backtest, the narrowest failure first; then the rest.
 */
export function ranked(candidates: readonly Candidate[]): Candidate[] {
  const shortfall = ({ verdict, backtest }: Candidate): number => {
    if (verdict === 'passed') return -3;
    if (verdict === 'var_too_low') return -2;
    if (verdict !== 'failed_backtest' || backtest === null) return 1;
    return -Math.min(backtest.kupiec.pValue, backtest.christoffersen.pValue);
  };
  const bic = (candidate: Candidate): number => candidate.bic ?? Number.MAX_VALUE;
  return candidates.toSorted((a, b) => shortfall(a) - shortfall(b) || bic(a) - bic(b));
}
