import { distributionNames } from '../../distributions';
import { parameterNames } from '../forecast';
import { type GarchSpecification, modelName, objectionTo, PLAIN_GARCH } from '../specification';
import { varianceNames } from '../variance';
import type { Order } from '../variance/variance-model';
import {
  type Candidate,
  lastResortCandidate,
  ranked,
  type SearchStep,
  requireOwnBacktest,
  tryCandidate,
} from './candidate';
import { requireFloor, type VarFloor } from './var-floor';

/** The search skips models with fewer returns than this for each parameter: they overfit. */
const SEARCH_RETURNS_PER_PARAMETER = 10;

const orders = (...pairs: Order[]): Order[] => pairs;

/** What each step varies in the best model so far. */
const steps: readonly (readonly [SearchStep, readonly Partial<GarchSpecification>[]])[] = [
  [
    'mean',
    orders([0, 0], [1, 0], [0, 1], [1, 1]).map((arma) => ({ arma, arfima: false, archInMean: 0 })),
  ],
  ['distribution', distributionNames.map((distribution) => ({ distribution }))],
  ['variance', varianceNames.map((variance) => ({ variance, garch: [1, 1] }))],
  ['order', orders([1, 0], [2, 1], [1, 2]).map((garch) => ({ garch }))],
];

/**
 * Varies the mean, distribution, variance model and order in turn, each from the best model so far:
 * about 27 fits in place of all 29,000 combinations. Gives every candidate in the order tried, and
 * then `lastResort` if none passed. To pass, a new model must also clear the floor.
 */
export function searchMenu(
  returns: readonly number[],
  configured: Candidate,
  backtestMonths: number,
  floor: VarFloor,
): Candidate[] {
  const candidates = [configured];
  const affordable = (specification: GarchSpecification): boolean =>
    parameterNames(specification).length * SEARCH_RETURNS_PER_PARAMETER <= returns.length;
  for (const [step, changes] of steps) {
    const [best] = ranked(candidates);
    const leader = affordable({ ...best.specification, arma: [0, 0] })
      ? best.specification
      : PLAIN_GARCH;
    for (const change of changes) {
      const specification = { ...leader, ...change };
      const tried = candidates.some(
        (other) => modelName(other.specification) === modelName(specification),
      );
      if (tried || !affordable(specification) || objectionTo(specification) !== undefined) continue;
      const candidate = tryCandidate(returns, specification, step, backtestMonths);
      candidates.push(requireFloor(returns, requireOwnBacktest(candidate), floor));
    }
  }
  if (candidates.some(({ verdict }) => verdict === 'passed')) return candidates;
  return [
    ...candidates,
    requireFloor(returns, lastResortCandidate(returns, backtestMonths), floor),
  ];
}
