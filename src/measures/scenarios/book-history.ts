import type { DailyReplay, Episode } from '../../engine/book/analysis/replay';
import type { Revaluer } from '../../engine/book/valuation/revaluer';
import type { Month } from '../../engine/calendar/month';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { say, type Text } from '../../vocabulary/text';
import { endedCrises } from './crisis-scenarios';
import { WORST_LENGTHS } from './historical-scenarios';
import { UNCOVERED } from './scenario';
import {
  type BookScenario,
  completed,
  lacking,
  monthlyMoves,
  type MonthlyScenarios,
  summed,
} from './book-scenario';
import type { ScenarioFactors } from '../../portfolios/book/book-portfolio';

/** The book's own worst episodes, the system's, the named ones and the crises. The book's daily history comes first. */
export function bookHistoricalScenarios(
  book: ScenarioFactors,
  whole: Revaluer,
  replay: DailyReplay,
  monthly: MonthlyScenarios,
  { spells: episodes }: ScenarioSettings,
  month: Month,
): BookScenario[] {
  const fromDaily = (episode: Episode): Partial<BookScenario> => ({
    episode,
    lossOf: ({ portfolio }) => replay.loss(portfolio, episode),
    remark: say("Replayed from the book's own daily history.", '以交易簿本身的每日歷史資料重演。'),
  });
  const fromMonthly = (name: string): Partial<BookScenario> => {
    if (!monthly.list.some(({ scenario, applied }) => scenario === name && applied)) {
      return { remark: UNCOVERED };
    }
    const moves = monthlyMoves(name, book, monthly);
    const missing = lacking(book, moves);
    if (missing)
      return { remark: say(`The monthly history lacks ${missing}.`, `月資料缺少 ${missing}。`) };
    return {
      lossOf: summed(book.lossUnder(moves as number[])),
      remark: say(
        "The system's monthly moves, with each share following its market.",
        '採全體銀行情境的月變動，個股隨所屬市場變動。',
      ),
    };
  };
  const scenario = (name: string, title: Text, rest: Partial<BookScenario>): BookScenario => ({
    name,
    family: 'history',
    title,
    ...rest,
  });

  return [
    ...WORST_LENGTHS.flatMap(([length, span]) => {
      const episode = replay.worst(whole, length);
      const title = say(`The book's own worst ${span.en}`, `交易簿自身最差${span.zh}`);
      return episode ? [scenario(`own_worst_${length}m`, title, fromDaily(episode))] : [];
    }),
    ...monthly.list
      .filter((row) => row.family === 'history' && row.scenario.startsWith('worst_'))
      .map((row) =>
        scenario(row.scenario, say(row.title, row.title_zh), fromMonthly(row.scenario)),
      ),
    ...episodes.map(({ name, first, last, title = name, titleZh = title }) => {
      const episode = [first as Month, last as Month] as const;
      const code = `history_${name}`;
      return scenario(
        code,
        say(title, titleZh),
        replay.covers(episode) ? fromDaily(episode) : { episode, ...fromMonthly(code) },
      );
    }),
    ...endedCrises(month).map(({ stated, ...crisis }) => {
      const applied = monthly.list.some((row) => row.scenario === crisis.name && row.applied);
      const others = applied
        ? monthlyMoves(crisis.name, book, monthly)
        : book.factors.map(() => null);
      return { ...crisis, ...completed(book, stated, others) };
    }),
  ];
}
