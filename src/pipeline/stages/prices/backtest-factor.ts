import type { Month } from '../../../engine/calendar/month';
import { BACKTEST_TAIL, backtestGarch } from '../../../engine/garch/held-out';
import { modelName } from '../../../engine/garch/specification';
import type { Stage } from '../../stage';
import { backtestMonths, backtests } from '../result-tables';
import { parseSubject, type PriceSubject } from './price-series';
import { afterEstimates, heldOutRows, type StoredModel, storedModel } from './stored-model';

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
    const { riskClass, factor, model, month } = input;
    const { months, record, exceedances, kupiec, christoffersen, passed } = backtestGarch(
      model,
      model.returns,
      model.heldOut,
    );
    const row = {
      risk_class: riskClass,
      factor,
      model: modelName(model.specification),
      months,
      tail_probability: BACKTEST_TAIL,
      exceedances,
      kupiec: kupiec.statistic,
      kupiec_p: kupiec.pValue,
      christoffersen: christoffersen.statistic,
      christoffersen_p: christoffersen.pValue,
      passed,
    };
    return {
      output: null,
      tables: [
        backtests.with([row]),
        backtestMonths.with(heldOutRows(input, 'backtest', record, month)),
      ],
    };
  },
};
