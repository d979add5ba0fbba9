import { addMonths } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { inUnitFor, longMonth } from '../../vocabulary/formats';
import { en, say, zh } from '../../vocabulary/text';
import type { MonthSubject } from '../../vocabulary/subject';
import { into, type Stage, tasksOf } from '../contract/stage';
import { scoreOutcomes } from '../outcomes/score-outcomes';
import { splitChange } from '../changes/split-change';
import { listWatchedBanks } from '../watch-list/list-watched-banks';
import { planForMonth } from '../../portfolios/exposures/bank-exposures';
import type { Briefing, Candidate, Portfolio } from '../contract/finding';
import { changes } from '../changes/change-findings';
import { losses } from '../outcomes/loss-findings';
import { BACKTESTS, readPortfolios } from './read-portfolios';
import { warnings } from '../watch-list/flag-findings';

interface Input extends Omit<Briefing, 'own' | 'banks'> {
  readonly portfolios: readonly Portfolio[];
}

const [FEWEST, MOST] = [3, 5];

/** None when nothing is notable; otherwise what is, with the next weightiest up to three. */
function chosen(briefing: Briefing): Candidate[] {
  const all = [losses, changes, warnings]
    .flatMap((find) => find(briefing))
    .filter((one) => one !== undefined)
    .sort((a, b) => Number(b.notable) - Number(a.notable) || b.weight - a.weight);
  const notable = all.filter((one) => one.notable).length;
  return all.slice(0, notable && Math.min(MOST, Math.max(FEWEST, notable)));
}

/** What happened in the month, for the system's briefing and for each bank's. */
export const findings: Stage<MonthSubject, Input, null> = {
  id: 'findings',
  name: 'findings',

  plan: (run, planned) =>
    planForMonth(run, tasksOf(planned, scoreOutcomes, splitChange, listWatchedBanks, ...BACKTESTS)),

  async read(run) {
    const before = (await run.previous())?.month ?? addMonths(run.month, -1);
    const [month, next] = [longMonth(before), longMonth(addMonths(before, 1))];
    return {
      portfolios: await readPortfolios(run),
      moves: await run.rows('market_moves', tasksOf(run.tasks, scoreOutcomes)),
      positions:
        before === addMonths(run.month, -1)
          ? say("last month's positions", '上月底的部位本月')
          : say(en`in ${next}, the positions of ${month}`, zh`${month}底的部位於次月`),
      settings: run.settings.findings,
      thresholds: run.settings.capital.watch,
    };
  },

  compute({ portfolios, ...shared }) {
    const rows = portfolios.flatMap((own) => {
      const banks = own.bank === ALL ? portfolios.slice(1) : [];
      return inUnitFor(own.bank, own.var, () => chosen({ ...shared, own, banks })).map((one, i) => {
        const { kind, about_bank, risk_class, factor, amount, reference, weight, evidence, text } =
          one;
        const figures = { about_bank, risk_class, factor, amount, reference, weight, evidence };
        return {
          bank: own.bank,
          rank: i + 1,
          kind,
          ...figures,
          message: text.en,
          message_zh: text.zh,
        };
      });
    });
    return { output: null, tables: [into('findings', rows)] };
  },
};
