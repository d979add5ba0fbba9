// What the scenarios on a trading book take from its own daily history, and failing that from the monthly scenarios.
import type { Row } from '../../db/rows';
import type { Episode } from '../../engine/book/analysis/replay';
import type { PartialMoves } from '../../engine/scenarios/expected-moves';
import type { BookPortfolio } from '../../portfolios/book/book-portfolio';
import type { RiskFactor } from '../../portfolios/risk-factor';
import { listedMoves, NO_SHOCK, type Shock, shockOf, storedMove } from '../../portfolios/shock';
import { subjectCode } from '../../vocabulary/subject';
import { say } from '../../vocabulary/text';
import type { ScenarioChoices, ScenarioHistory } from './catalogue';
import { isSystemsOwn } from './judged-loss';
import { namedEpisodes, type Scenario, UNCOVERED, WORST_LENGTHS } from './scenario';

/** The stored scenarios of the monthly exposures. All are empty in a month without those. */
export interface MonthlyScenarios {
  readonly factors: readonly RiskFactor[];
  readonly list: readonly Row<'scenarios'>[];
  readonly moves: readonly Row<'scenario_moves'>[];
}

/** A move of 0 is not stored. */
function storedShock({ factors, moves }: MonthlyScenarios, name: string): Shock {
  const rows = moves.filter(({ scenario }) => scenario === name);
  return shockOf(factors, ({ riskClass, factor, band }) => {
    const row = rows.find(
      (one) => one.risk_class === riskClass && one.factor === factor && one.band === band,
    );
    return row ? storedMove(row) : 0;
  });
}

export function bookHistory(
  book: BookPortfolio,
  monthly: MonthlyScenarios,
  { settings, proxies }: ScenarioChoices,
): ScenarioHistory {
  const { factors } = book;
  const standIns = factors.map((one) => ({
    ...one,
    factor: proxies[one.riskClass][one.factor] ?? one.factor,
  }));
  /** A monthly scenario's move of each factor, or else of its proxy; null if it knows neither. */
  const monthlyMoves = (name: string): PartialMoves => {
    const shock = storedShock(monthly, name);
    const ofProxies = listedMoves(shock, standIns);
    return listedMoves(shock, factors).map((move, i) => move ?? ofProxies[i]);
  };
  const wasApplied = (name: string): boolean =>
    monthly.list.some(({ scenario, applied }) => scenario === name && applied);
  const lacking = (moves: PartialMoves): string =>
    [...new Set(factors.filter((_, i) => moves[i] === null).map(subjectCode))].join(', ');

  const fromDaily = (episode: Episode): Pick<Scenario, 'episode' | 'shock' | 'remark'> => ({
    episode,
    shock: { ...NO_SHOCK, episode, isReplayed: true },
    remark: say("Replayed from the book's own daily history.", '以交易簿本身的每日歷史資料重演。'),
  });
  const fromMonthly = (name: string): Pick<Scenario, 'shock' | 'remark'> => {
    if (!wasApplied(name)) return { remark: UNCOVERED };
    const moves = monthlyMoves(name);
    const missing = lacking(moves);
    if (missing)
      return { remark: say(`The monthly history lacks ${missing}.`, `月資料缺少 ${missing}。`) };
    return {
      shock: { factors, moves: moves as number[] },
      remark: say(
        "The system's monthly moves, with each share following its market.",
        '採全體銀行情境的月變動，個股隨所屬市場變動。',
      ),
    };
  };

  const ownWorst = WORST_LENGTHS.flatMap(([length, span]): Scenario[] => {
    const episode = book.worstEpisode(length);
    const title = say(`The book's own worst ${span.en}`, `交易簿自身最差${span.zh}`);
    return episode
      ? [{ name: `own_worst_${length}m`, family: 'history', title, ...fromDaily(episode) }]
      : [];
  });
  const systemsWorst = monthly.list
    .filter(({ family, scenario }) => family === 'history' && isSystemsOwn(scenario))
    .map(({ scenario: name, family, title, title_zh }) => ({
      name,
      family,
      title: say(title, title_zh),
      ...fromMonthly(name),
    }));
  const named = namedEpisodes(settings).map((scenario) => ({
    ...scenario,
    ...(book.covers(scenario.episode) ? fromDaily(scenario.episode) : fromMonthly(scenario.name)),
  }));

  return {
    episodes: [...ownWorst, ...systemsWorst, ...named],
    complete({ name, family, others }, given) {
      const expected = family === 'user' || wasApplied(name) ? monthlyMoves(name) : given;
      const moves = given.map((move, i) => move ?? (others === 'expected' ? expected[i] : 0));
      const missing = lacking(moves);
      const remark = say(
        `With no monthly history to give an expected move, these stay still: ${missing}.`,
        `下列因子沒有月資料可求條件期望值，故維持不變：${missing}。`,
      );
      return {
        shock: { factors, moves: moves.map((move) => move ?? 0) },
        remark: missing ? remark : undefined,
      };
    },
  };
}
