import type { Month } from '../../engine/calendar/month';
import { challengerRecord } from '../../engine/joint/challenger-record';
import type { ChallengerConstants } from '../../engine/joint/joint-model';
import { ALL } from '../../engine/codes';
import type { ClassOrAll } from '../../vocabulary/risk-classes';
import type { FactorSubject } from '../../vocabulary/subject';
import { following, into, type Stage, tasksOf } from '../contract/stage';
import { monthlyPortfolioBacktest } from './backtest-result';
import {
  type BankPortfolio,
  classesOf,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
import { type FactorHistory, marketMoves, sensitivitiesOf } from '../../portfolios/risk-factors';
import { challengerVar } from '../var/joint-var';

interface Input {
  readonly riskClass: ClassOrAll;
  readonly month: Month;
  readonly market: readonly FactorHistory[];
  readonly portfolios: readonly BankPortfolio[];
  readonly constants: ChallengerConstants;
  readonly confidence: number;
}

/** Walks the challenger forward on today's positions, for the system and every bank. */
export const backtestChallenger: Stage<FactorSubject<ClassOrAll>, Input, null> = {
  id: 'backtest-challenger',
  name: 'challenger-backtest',
  plan: (_, planned) => following(tasksOf(planned, challengerVar)),

  read: (run, { riskClass }) => ({
    riskClass,
    month: run.month,
    market: marketMoves(run).filter((one) => riskClass === ALL || one.riskClass === riskClass),
    portfolios: portfoliosOf(run, classesOf(run, riskClass)),
    constants: run.settings.challenger,
    confidence: run.settings.confidence,
  }),

  compute({ riskClass, month, market, portfolios, constants, confidence }) {
    const moves = market.map((one) => one.moves);
    const rows = portfolios.flatMap(({ bank, holdings }) =>
      monthlyPortfolioBacktest(
        { risk_class: riskClass, bank, method: 'challenger', confidence },
        challengerRecord(moves, sensitivitiesOf(market, holdings), constants, 1 - confidence),
        month,
      ),
    );
    return { output: null, tables: [into('portfolio_backtests', rows)] };
  },
};
