import { ALL } from '../../engine/codes';
import { backtestDailyModel } from '../../engine/daily/daily-backtest';
import { dailyMoves } from '../../engine/daily/daily-moves';
import {
  type BankExposures,
  classesPresent,
  heldIn,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
import { sensitivitiesOf } from '../../portfolios/exposures/exposure-portfolio';
import {
  type DailyHistory,
  dailyHistory,
  hasDailyHistory,
} from '../../portfolios/markets/followed-series';
import type { RiskClass } from '../../vocabulary/risk-classes';
import type { MonthSubject } from '../../vocabulary/subject';
import { into, planForMonth, type Stage } from '../contract/stage';
import { portfolioBacktest } from './backtest-result';

interface Input extends DailyHistory {
  readonly confidence: number;
  readonly classes: readonly RiskClass[];
  readonly portfolios: readonly BankExposures[];
}

const BASEL_DAYS = 250;

/** Basel's backtest of the one-day VaR of today's positions, in the factors that have a daily history. */
export const backtestDaily: Stage<MonthSubject, Input, null> = {
  id: 'backtest-daily',
  name: 'daily-backtest',

  plan: (run) => (hasDailyHistory(run) ? planForMonth(run) : []),

  read(run) {
    const classes = classesPresent(run);
    const { confidence } = run.settings;
    return { ...dailyHistory(run), confidence, classes, portfolios: portfoliosOf(run, classes) };
  },

  compute({ factors, series, confidence, classes, portfolios }) {
    const tested = portfolios.flatMap(({ bank, holdings }) =>
      ([...classes, ALL] as const).map((risk_class) => {
        const held = heldIn(holdings, risk_class);
        const sensitivities = sensitivitiesOf(factors, held).filter(
          (_, i) => factors[i].hasHistory,
        );
        return { risk_class, bank, sensitivities };
      }),
    );
    const sources = factors.flatMap(({ source, hasHistory }) => (hasHistory ? source : []));
    const tail = 1 - confidence;
    const records = backtestDailyModel(
      dailyMoves(series, sources),
      tested.map(({ sensitivities }) => sensitivities),
      tail,
      BASEL_DAYS,
    );
    const rows = tested.flatMap(({ risk_class, bank }, i) =>
      portfolioBacktest(
        { risk_class, bank, method: 'daily', horizon_days: 1, confidence },
        records[i],
        (t) => records[i][t].day,
      ),
    );
    return { output: null, tables: [into('backtest_results', rows)] };
  },
};
