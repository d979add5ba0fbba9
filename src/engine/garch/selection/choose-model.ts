import type { ChallengerConstants } from '../../joint/joint-model';
import { Refusal } from '../../refusal';
import { admissibilityFault } from '../admissibility';
import { checkReturns, FEWEST_RETURNS, fitGarch } from '../fit';
import { filterGarch, runModel } from '../forecast';
import { type GarchModel, type GarchSpecification, modelName, specify } from '../specification';
import { tailRisk } from '../tail-risk';
import { type Candidate, judge, lastResortCandidate, ranked, tryCandidate } from './candidate';
import { searchMenu } from './search-menu';
import {
  type Estimate,
  estimateOf,
  fitUsableGarch,
  isStableOutOfSample,
  lastResort,
  type UsableFit,
} from './usable-fit';
import { isStressTooLow, type VarFloor, varFloor } from './var-floor';

/** Enough returns to fit a model and hold out five months: 30 month-end prices. */
export const FEWEST_RETURNS_TO_CHOOSE = FEWEST_RETURNS + 5;

export interface ModelRequest extends Partial<GarchSpecification> {
  /** Keep this model whatever its verdict. */
  readonly pinned?: boolean;
  /** Use these values and estimate nothing. They pin the model too. */
  readonly parameters?: GarchModel['parameters'];
  /** Values for stress VaR alone. */
  readonly stressParameters?: GarchModel['parameters'];
  /**
   * When to search for another model; `on_failure` unless given. With `never`, a model that fails
   * its backtest is kept, and one with no admissible fit is replaced by the nearest simpler one.
   */
  readonly search?: 'on_failure' | 'always' | 'never';
  /** Months held out for the backtest; 20 unless given. */
  readonly backtestMonths?: number;
  /** Months held out for the stress VaR; 36 unless given. */
  readonly stressMonths?: number;
  /** The level at which a searched model's VaR is held to its floor; 0.99 unless given. */
  readonly confidence?: number;
  /** The constants of the challenger, whose VaR is part of that floor; its defaults unless given. */
  readonly challenger?: ChallengerConstants;
}

export interface ModelChoice {
  readonly chosen: Candidate;
  /** Every model in the order tried. The first is the one requested. */
  readonly candidates: readonly Candidate[];
  /** The chosen model's backtest. A short history holds out fewer months than were asked for. */
  readonly backtest: NonNullable<Candidate['backtest']>;
  readonly stress: {
    readonly model: UsableFit;
    readonly months: number;
    /** True when `model` is the one used with no search, as the chosen one's stress VaR was too low. */
    readonly floored?: boolean;
  };
}

/**
 * Chooses a series' model automatically. The requested model is kept if it converges, is admissible
 * and passes its backtest; otherwise other models are searched. One of those is chosen only if it
 * passes, and its VaR is not below both the requested model's and the challenger's. A pinned model
 * is always kept. The chosen model's verdict says what is wrong with it.
 */
export function chooseGarch(returns: readonly number[], request: ModelRequest = {}): ModelChoice {
  const specification = specify(request);
  checkReturns(returns, FEWEST_RETURNS_TO_CHOOSE);
  const spare = returns.length - FEWEST_RETURNS;
  const backtestMonths = Math.min(request.backtestMonths ?? 20, spare);
  const stressMonths = Math.min(request.stressMonths ?? 36, spare);
  const pinned = request.pinned === true || request.parameters !== undefined;

  const configured = pinned
    ? pinnedCandidate(returns, specification, request.parameters, backtestMonths)
    : tryCandidate(returns, specification, 'configured', backtestMonths);
  const outcome: Outcome = pinned
    ? { chosen: configured, candidates: [configured] }
    : searchIfNeeded(returns, configured, request, backtestMonths);
  const { chosen, candidates } = outcome;
  if (chosen.backtest === null) throw new Error('A chosen model has always been backtested.');

  const stressParameters = request.stressParameters ?? request.parameters;
  const stress =
    pinned || stressParameters
      ? { model: pinnedFit(returns, specification, stressParameters, stressMonths) }
      : stressFit(returns, outcome, stressMonths);
  return {
    chosen,
    candidates,
    backtest: chosen.backtest,
    stress: { ...stress, months: stressMonths },
  };
}

/** Stress VaR rests on another fit than VaR does, so it has a floor of its own. */
function stressFit(
  returns: readonly number[],
  { chosen, displaced }: Outcome,
  months: number,
): Omit<ModelChoice['stress'], 'months'> {
  const refit = ({ fit, specification }: Candidate): UsableFit =>
    fit ? fitUsableGarch(returns, specification, months) : lastResort(returns, months);
  const model = refit(chosen);
  if (!displaced) return { model };
  const other = refit(displaced.unsearched);
  return isStressTooLow(returns, [model, other], months, displaced.floor)
    ? { model: other, floored: true }
    : { model };
}

/** The chosen model first, and then the others, best first. */
export function ranking({ chosen, candidates }: ModelChoice): Candidate[] {
  return [chosen, ...ranked(candidates.filter((candidate) => candidate !== chosen))];
}

interface Outcome extends Pick<ModelChoice, 'chosen' | 'candidates'> {
  /** Where the search found the chosen model: the one that it displaced, and the floor that it cleared. */
  readonly displaced?: { readonly unsearched: Candidate; readonly floor: VarFloor };
}

function searchIfNeeded(
  returns: readonly number[],
  configured: Candidate,
  { search = 'on_failure', confidence = 0.99, challenger }: ModelRequest,
  months: number,
): Outcome {
  const unsearched = configured.backtest ? configured : nearestSimpler(returns, configured, months);
  const searches = search === 'always' || (search !== 'never' && configured.verdict !== 'passed');
  const floor = varFloor(returns, unsearched, confidence, challenger);
  const tried = searches ? searchMenu(returns, configured, months, floor) : [configured];
  const [best] = ranked(tried);
  if (best !== configured && best.verdict === 'passed')
    return { chosen: best, candidates: tried, displaced: { unsearched, floor } };
  if (unsearched === configured) return { chosen: configured, candidates: tried };
  // The search may have tried the simpler model too, and it is listed only once.
  const others = tried.filter((other) => other === configured || !isSameModel(other, unsearched));
  return { chosen: unsearched, candidates: [...others, unsearched] };
}

/** What stands in for a model that has no admissible fit. */
function nearestSimpler(
  returns: readonly number[],
  configured: Candidate,
  months: number,
): Candidate {
  const simpler = fitUsableGarch(returns, configured.specification);
  return simpler.fit
    ? tryCandidate(returns, simpler.specification, 'simpler', months)
    : lastResortCandidate(returns, months);
}

/** The last resort shares its name with a model on the menu, but is not estimated. */
function isSameModel(a: Estimate, b: Estimate): boolean {
  const alike = modelName(a.specification) === modelName(b.specification);
  return alike && (a.fit === null) === (b.fit === null);
}

function pinnedCandidate(
  returns: readonly number[],
  specification: GarchSpecification,
  parameters: GarchModel['parameters'] | undefined,
  months: number,
): Candidate {
  const name = modelName(specification);
  const estimate: Estimate = parameters
    ? { specification, parameters, fit: null }
    : estimateOf(fitGarch(returns, specification));
  if (estimate.fit?.converged === false) {
    throw new Refusal(
      `The pinned model ${name} did not converge. Pin another, or let the search choose.`,
    );
  }
  const { next } = filterGarch(estimate, returns);
  if (!(Math.min(tailRisk(next, 0.99, 'long').var, tailRisk(next, 0.99, 'short').var) > 0)) {
    throw new Refusal(
      `The pinned model ${name} gives a 99% VaR of zero or less. Pin another, or let the search choose.`,
    );
  }
  const { filter, innovation } = runModel(estimate, returns);
  const fault = estimate.fit
    ? estimate.fit.fault
    : (admissibilityFault(filter, innovation) ?? null);
  const model = pinnedFit(returns, specification, parameters, months);
  return judge(returns, estimate, 'configured', fault, { model, months });
}

/**
 * The pinned model fitted without the last `heldOut` months. It is kept even if inadmissible,
 * unless it did not converge or its σ is unstable in those months.
 */
function pinnedFit(
  returns: readonly number[],
  specification: GarchSpecification,
  parameters: GarchModel['parameters'] | undefined,
  heldOut: number,
): UsableFit {
  if (parameters) return { specification, parameters, fit: null, rejected: [] };
  const usable = fitUsableGarch(returns, specification, heldOut);
  const [own] = usable.rejected;
  return own?.converged && isStableOutOfSample(own, returns, heldOut)
    ? { ...estimateOf(own), rejected: [] }
    : usable;
}
