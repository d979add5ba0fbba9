import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { challengerRecord } from '../../engine/joint/challenger-record';
import type { ChallengerConstants } from '../../engine/joint/joint-model';
import {
  type BankExposures,
  classesOf,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
import { sensitivitiesOf } from '../../portfolios/exposures/exposure-portfolio';
import { type FactorHistory, marketMoves } from '../../portfolios/markets/monthly-moves';
import type { ClassOrAll } from '../../vocabulary/risk-classes';
import type { FactorSubject } from '../../vocabulary/subject';
import { into, type Stage } from '../contract/stage';
import { estimateJoint } from '../models/joint/estimate-joint';
import { planJointValuations } from '../models/joint/joint-valuation';
import { monthlyPortfolioBacktest } from './backtest-result';

interface Input {
  readonly riskClass: ClassOrAll;
  readonly month: Month;
  readonly market: readonly FactorHistory[];
  readonly portfolios: readonly BankExposures[];
  readonly constants: ChallengerConstants;
  readonly confidence: number;
}

/** Walks the challenger forward on today's positions, for the system and every bank. */
export const backtestChallenger: Stage<FactorSubject<ClassOrAll>, Input, null> = {
  id: 'backtest-challenger',
  name: 'challenger-backtest',
  plan: (run, planned) => planJointValuations(run, planned, estimateJoint),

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
    return { output: null, tables: [into('backtest_results', rows)] };
  },
};
