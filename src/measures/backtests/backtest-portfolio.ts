import type { Month } from '../../engine/calendar/month';
import { portfolioRecords } from '../../engine/correlation/portfolio-record';
import { into, type Stage } from '../contract/stage';
import { monthlyPortfolioBacktest } from './backtest-result';
import type { PriceFactor } from '../../portfolios/markets/price-series';
import { type PortfolioValuation, varPortfolio } from '../var/prices/var-portfolio';

/** Tests the multivariate fit that is in use on today's positions, for the system and every bank. */
export const backtestPortfolio: Stage<PriceFactor, PortfolioValuation & { month: Month }, null> = {
  id: 'backtest-portfolio',
  name: 'backtest',
  plan: varPortfolio.plan,
  read: async (run, subject) => ({ ...(await varPortfolio.read(run, subject)), month: run.month }),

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
    return { output: null, tables: [into('portfolio_backtests', rows)] };
  },
};
