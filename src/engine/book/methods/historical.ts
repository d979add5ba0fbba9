import { FactorMoves } from '../valuation/factor-moves';
import { empiricalTail, simulationForecast } from './simulation';
import type { VarMethod } from './var-method';

/** Today's holdings revalued under each day of the window. */
export const historical: VarMethod = {
  name: 'historical',
  forecaster: (_book, options) => (window) =>
    simulationForecast(new FactorMoves(window), empiricalTail(0), options),
};
