import type { Month } from '../../engine/calendar/month';
import { backtestGarch } from '../../engine/garch/held-out';
import { modelName } from '../../engine/garch/specification';
import type { PriceFactor } from '../../portfolios/markets/price-series';
import { following, into, type Stage, tasksOf } from '../contract/stage';
import { estimateFactor } from '../models/prices/estimate-factor';
import { type StoredModel, storedModel } from '../models/prices/stored-model';
import { marketBacktest } from './backtest-result';
import { heldOutRows } from './held-out-months';

interface Input extends PriceFactor {
  readonly model: StoredModel;
  readonly month: Month;
}

/** Backtests one factor's model on a long position, so that the result does not depend on exposures. */
export const backtestFactor: Stage<PriceFactor, Input, null> = {
  id: 'backtest-factor',
  name: 'backtest',
  plan: (_, planned) => following(tasksOf(planned, estimateFactor)),

  async read(run, subject) {
    return { ...subject, model: await storedModel(run, subject, 'backtest'), month: run.month };
  },

  compute(input) {
    const { model, month } = input;
    const backtest = backtestGarch(model, model.returns, model.heldOut);
    return {
      output: null,
      tables: [
        into('backtest_results', [marketBacktest(input, modelName(model.specification), backtest)]),
        into('backtest_months', heldOutRows(input, 'backtest', backtest.record, month)),
      ],
    };
  },
};
