import type { Measure } from '../contract/measure';
import { flagFinder } from './flag-findings';
import { listWatchedBanks } from './list-watched-banks';

/** Ranks the banks by their risk over their own funds. */
export const watchListMeasure: Measure = {
  stages: [listWatchedBanks],
  finders: [flagFinder],
  report: () => import('./report'),
};
