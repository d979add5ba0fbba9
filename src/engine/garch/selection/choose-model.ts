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
}

export interface ModelChoice {
  readonly chosen: Candidate;
  /** Every model in the order tried. The first is the one requested. */
  readonly candidates: readonly Candidate[];
  /** The chosen model's backtest. A short history holds out fewer months than were asked for. */
  readonly backtest: NonNullable<Candidate['backtest']>;
  readonly stress: { readonly model: UsableFit; readonly months: number };
}

/**
 * Chooses a series' model automatically. The requested model is kept if it converges, is admissible
 * and passes its backtest; otherwise other models are searched. A pinned model is always kept, and
 * its verdict says what is wrong with it.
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
  const candidates = pinned
    ? [configured]
    : searchIfNeeded(returns, configured, request.search ?? 'on_failure', backtestMonths);
  const [chosen] = ranked(candidates);
  if (chosen.backtest === null) throw new Error('A chosen model has always been backtested.');

  const stressParameters = request.stressParameters ?? request.parameters;
  const stressModel = (): UsableFit => {
    if (pinned || stressParameters)
      return pinnedFit(returns, specification, stressParameters, stressMonths);
    if (chosen.fit) return fitUsableGarch(returns, chosen.specification, stressMonths);
    return lastResort(returns, stressMonths);
  };
  return {
    chosen,
    candidates,
    backtest: chosen.backtest,
    stress: { model: stressModel(), months: stressMonths },
  };
}

/** The configured model, followed by any alternatives that were tried. */
function searchIfNeeded(
  returns: readonly number[],
  configured: Candidate,
  search: ModelRequest['search'],
  months: number,
): Candidate[] {
  if (search === 'always' || (search === 'on_failure' && configured.verdict !== 'passed')) {
    return searchMenu(returns, configured, months);
  }
  if (configured.backtest !== null) return [configured];
  const simpler = fitUsableGarch(returns, configured.specification);
  return [
    configured,
    simpler.fit
      ? tryCandidate(returns, simpler.specification, 'simpler', months)
      : lastResortCandidate(returns, months),
  ];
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
