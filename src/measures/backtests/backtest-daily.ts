import { ALL } from '../../engine/codes';
import { backtestDailyModel } from '../../engine/daily/daily-backtest';
import { dailyMoves } from '../../engine/daily/daily-moves';
import type { JointModel } from '../../engine/joint/joint-model';
import {
  type BankExposures,
  classesPresent,
  heldIn,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
import { exposurePortfolio } from '../../portfolios/exposures/exposure-portfolio';
import {
  type DailyHistory,
  dailyHistory,
  hasDailyHistory,
} from '../../portfolios/markets/followed-series';
import { QuotedMarket } from '../../portfolios/markets/quoted-market';
import type { Shock } from '../../portfolios/shock';
import type { RiskClass } from '../../vocabulary/risk-classes';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, planForMonth, type Stage, task } from '../contract/stage';
import { estimateJoint } from '../models/joint/estimate-joint';
import { portfolioBacktest } from './backtest-result';

interface Input extends DailyHistory {
  readonly challenger: JointModel;
  readonly confidence: number;
  readonly classes: readonly RiskClass[];
  readonly portfolios: readonly BankExposures[];
}

const BASEL_DAYS = 250;

/** Basel's backtest of the one-day VaR of those of today's positions that daily quotes can revalue. */
export const backtestDaily: Stage<MonthSubject, Input, null> = {
  id: 'backtest-daily',
  name: 'daily-backtest',

  plan: (run) =>
    hasDailyHistory(run) ? planForMonth(run, [task(estimateJoint, WHOLE_MONTH)]) : [],

  async read(run) {
    const classes = classesPresent(run);
    const { covariance, degreesOfFreedom } = await run.output(estimateJoint, WHOLE_MONTH);
    return {
      ...dailyHistory(run),
      challenger: { covariance, degreesOfFreedom },
      confidence: run.settings.confidence,
      classes,
      portfolios: portfoliosOf(run, classes),
    };
  },

  compute({ factors, series, challenger, confidence, classes, portfolios }) {
    const market = new QuotedMarket(factors, challenger);
    const history = dailyMoves(
      series,
      factors.map(({ source }) => source),
    );
    const shocks: Shock[] = [];
    const shockOn = (t: number): Shock =>
      (shocks[t] ??= market.shock((i) => history.moves[i][t] || 0));
    const tested = portfolios.flatMap(({ bank, holdings }) => {
      const revalued = holdings.filter((holding) => market.canRevalue(holding));
      return ([...classes, ALL] as const).map((risk_class) => {
        const held = heldIn(revalued, risk_class);
        const portfolio = exposurePortfolio(factors, held);
        return {
          risk_class,
          bank,
          sensitivities: market.onQuotedFactors(portfolio.sensitivities()),
          lossOn: (t: number) => portfolio.lossUnder(shockOn(t)),
        };
      });
    });
    const records = backtestDailyModel(history, tested, 1 - confidence, BASEL_DAYS);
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
