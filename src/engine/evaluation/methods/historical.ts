import { sampleTail } from '../../numerics/sample-tail';
import type { MonthlyMethod } from './monthly-method';

/** Historical simulation: at 99%, the second largest loss of 107 months. */
export const historical: MonthlyMethod = {
  name: 'historical',
  forecast: ({ losses }, { tailProbability }) =>
    sampleTail(Float64Array.from(losses), tailProbability),
};
