import { normalDensity, normalQuantile } from '../../numerics/normal';
import type { TailRisk } from '../../numerics/sample-tail';
import type { MonthlyMethod } from './monthly-method';

/** The tail of a normal loss with mean zero, whose variance weighs each older month by `decay`. */
export function weightedNormalTail(
  losses: readonly number[],
  decay: number,
  tailProbability: number,
): TailRisk {
  const squares = losses.reduce((sum, loss) => decay * sum + loss * loss, 0);
  const weights = losses.reduce((sum) => decay * sum + 1, 0);
  const volatility = Math.sqrt(squares / weights);
  const z = -normalQuantile(tailProbability);
  return { var: volatility * z, es: (volatility * normalDensity(z)) / tailProbability };
}

/** Normal, with every month of the window weighted alike. */
export const normal: MonthlyMethod = {
  name: 'normal',
  forecast: ({ losses }, { tailProbability }) => weightedNormalTail(losses, 1, tailProbability),
};
