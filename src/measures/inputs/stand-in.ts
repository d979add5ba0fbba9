import { ALL } from '../../engine/codes';
import { note } from './notes';
import { type StandIn, standIns } from '../../portfolios/markets/stand-ins';
import type { Check } from '../contract/check';

/** Trips when too much of a class is measured by a stand-in, for lack of market data. */
export const standIn: Check<readonly StandIn[]> = {
  name: 'standIn',
  read: standIns,

  compare: (factors, { standIn: threshold }) =>
    factors.map(({ riskClass, factor, share }) => ({
      risk_class: riskClass,
      bank: ALL,
      factor,
      value: share,
      measure: share,
      threshold,
      tripped: share > threshold,
      nearness: share,
      note: note('check/stand_in', riskClass, factor, share),
    })),
};
