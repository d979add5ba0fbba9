import type { NewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import type { ChallengerConstants } from '../../../engine/joint/joint-model';
import { type FactorHistory, marketMoves } from '../../../portfolios/markets/monthly-moves';
import type { MonthSubject } from '../../../vocabulary/subject';
import { into, planForMonth, type Stage } from '../../contract/stage';
import { type JointEstimate, jointEstimate } from './joint-estimate';

interface Input {
  readonly market: readonly FactorHistory[];
  readonly constants: ChallengerConstants;
}

/**
 * Estimates the challenger on every usable series, and never sees an exposure. A series that is
 * missing fails only the later tasks that hold it.
 */
export const estimateJoint: Stage<MonthSubject, Input, JointEstimate> = {
  id: 'estimate-joint',
  name: 'estimate',
  plan: (run) => planForMonth(run),
  read: (run) => ({ market: marketMoves(run), constants: run.settings.challenger }),

  compute({ market, constants }) {
    const estimate = jointEstimate(market, constants);
    const about = { model: estimate.name, sample: 'full' } as const;
    const shared = Object.entries({
      fast_decay: constants.fastDecay,
      slow_decay: constants.slowDecay,
      degrees_of_freedom: constants.degreesOfFreedom,
      margin: constants.margin,
    }).map(([name, value]): NewRow<'parameters'> => ({
      ...about,
      risk_class: ALL,
      factor: ALL,
      name,
      value,
    }));
    const volatilities = estimate.factors.map(
      ({ riskClass, factor, band }, i): NewRow<'parameters'> => ({
        ...about,
        risk_class: ALL,
        factor: ALL,
        name: ['volatility', riskClass, factor, ...(band === null ? [] : [band])].join('.'),
        value: Math.sqrt(estimate.covariance[i][i]),
      }),
    );
    return { output: estimate, tables: [into('parameters', [...shared, ...volatilities])] };
  },
};
