import type { Month } from '../../engine/calendar/month';
import { portfolioRecords } from '../../engine/correlation/portfolio-record';
import type { PriceFactor } from '../../portfolios/markets/price-series';
import { into, type Stage } from '../contract/stage';
import {
  type ClassValuation,
  planClassValuations,
  readClassValuation,
} from '../models/prices/class-valuation';
import { monthlyPortfolioBacktest } from './backtest-result';

/** Tests the multivariate fit that is in use on today's positions, for the system and every bank. */
export const backtestPortfolio: Stage<PriceFactor, ClassValuation & { month: Month }, null> = {
  id: 'backtest-portfolio',
  name: 'backtest',
  plan: (_run, planned) => planClassValuations(planned),
  read: async (run, subject) => ({ ...(await readClassValuation(run, subject)), month: run.month }),

  compute({ riskClass, factors, returns, model, exposures, confidence, month }) {
    const held = exposures.banks
      .map(({ bank, amounts }) => ({
        bank,
        amounts: factors.map((factor) => amounts[exposures.factors.indexOf(factor)] ?? 0),
      }))
      .filter(({ amounts }) => amounts.some((amount) => amount !== 0));
    const records = portfolioRecords(
      model,
      returns,
      held.map(({ amounts }) => amounts),
      confidence,
    );
    const rows = held.flatMap(({ bank }, i) =>
      monthlyPortfolioBacktest(
        { risk_class: riskClass, bank, method: 'multivariate', confidence },
        records[i],
        month,
      ),
    );
    return { output: null, tables: [into('backtest_results', rows)] };
  },
};
