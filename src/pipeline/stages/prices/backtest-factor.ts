import type { Month } from '../../../engine/calendar/month';
import { backtestGarch } from '../../../engine/garch/held-out';
import { modelName } from '../../../engine/garch/specification';
import type { Stage } from '../../stage';
import { backtestRow, heldOutRows } from '../backtest-rows';
import { backtestMonths, backtests } from '../result-tables';
import { afterEstimates } from './factor-tasks';
import { parseSubject, type PriceSubject } from './price-series';
import { type StoredModel, storedModel } from './stored-model';

interface Input extends PriceSubject {
  readonly model: StoredModel;
  readonly month: Month;
}

/** One factor's backtest. It is of a long position, so that it does not depend on exposures. */
export const backtestFactor: Stage<Input, null> = {
  id: 'backtest-factor',
  name: 'backtest',
  plan: (run) => afterEstimates(run, ({ estimated }) => estimated),

  async read(run, name) {
    const subject = parseSubject(name);
    return { ...subject, model: await storedModel(run, subject, 'backtest'), month: run.month };
  },

  compute(input) {
    const { model, month } = input;
    const backtest = backtestGarch(model, model.returns, model.heldOut);
    return {
      output: null,
      tables: [
        backtests.with([backtestRow(input, modelName(model.specification), backtest)]),
        backtestMonths.with(heldOutRows(input, 'backtest', backtest.record, month)),
      ],
    };
  },
};
