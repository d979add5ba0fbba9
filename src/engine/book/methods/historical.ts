import { FactorMoves } from '../valuation/factor-moves';
import type { BookMethod } from './book-method';
import { empiricalTail, simulationForecast } from './simulation';

/** Today's holdings revalued under each day of the window. */
export const historical: BookMethod = {
  name: 'historical',
  forecaster: (_book, options) => (window) =>
    simulationForecast(new FactorMoves(window), empiricalTail(0), options),
};
