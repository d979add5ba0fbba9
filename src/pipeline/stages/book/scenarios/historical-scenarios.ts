import type { DailyReplay, Spell } from '../../../../engine/book/analysis/replay';
import type { Portfolio } from '../../../../engine/book/valuation/portfolio';
import type { Month } from '../../../../engine/calendar/month';
import type { Wording } from '../../../../engine/wording';
import type { ScenarioSettings } from '../../../../settings/sections/scenarios';
import { UNCOVERED, WORST_LENGTHS } from '../../scenarios/historical-scenarios';
import {
  type BookScenario,
  lacking,
  monthlyMoves,
  type MonthlyScenarios,
  summed,
} from './book-scenario';
import type { ScenarioFactors } from './scenario-factors';

/** The book's own worst spells, the system's, and the named ones. The book's daily history comes first. */
export function bookHistoricalScenarios(
  book: ScenarioFactors,
  whole: Portfolio,
  replay: DailyReplay,
  monthly: MonthlyScenarios,
  { spells }: ScenarioSettings,
): BookScenario[] {
  const fromDaily = (spell: Spell): Partial<BookScenario> => ({
    spell,
    lossOf: ({ portfolio }) => replay.loss(portfolio, spell),
    remark: ["Replayed from the book's own daily history.", '以交易簿本身的每日歷史資料重演。'],
  });
  const fromMonthly = (name: string): Partial<BookScenario> => {
    if (!monthly.list.some(({ scenario, applied }) => scenario === name && applied)) {
      return { remark: UNCOVERED };
    }
    const moves = monthlyMoves(name, book, monthly);
    const missing = lacking(book, moves);
    if (missing)
      return { remark: [`The monthly history lacks ${missing}.`, `月資料缺少 ${missing}。`] };
    return {
      lossOf: summed(book.lossUnder(moves as number[])),
      remark: [
        "The system's monthly moves, with each share following its market.",
        '採全體銀行情境的月變動，個股隨所屬市場變動。',
      ],
    };
  };
  const scenario = (name: string, title: Wording, rest: Partial<BookScenario>): BookScenario => ({
    name,
    family: 'history',
    title,
    ...rest,
  });

  return [
    ...WORST_LENGTHS.flatMap(([length, english, chinese]) => {
      const spell = replay.worst(whole, length);
      const title: Wording = [`The book's own worst ${english}`, `交易簿自身最差${chinese}`];
      return spell ? [scenario(`own_worst_${length}m`, title, fromDaily(spell))] : [];
    }),
    ...monthly.list
      .filter((row) => row.family === 'history' && row.scenario.startsWith('worst_'))
      .map((row) => scenario(row.scenario, [row.title, row.title_zh], fromMonthly(row.scenario))),
    ...spells.map(({ name, first, last, title = name, titleZh = title }) => {
      const spell = [first as Month, last as Month] as const;
      const code = `history_${name}`;
      return scenario(
        code,
        [title, titleZh],
        replay.covers(spell) ? fromDaily(spell) : { spell, ...fromMonthly(code) },
      );
    }),
  ];
}
