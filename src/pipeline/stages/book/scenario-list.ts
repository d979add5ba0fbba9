import type { BookPart } from '../../../engine/book/analysis/book-var';
import type { DailyReplay, Spell } from '../../../engine/book/analysis/replay';
import type { Holding } from '../../../engine/book/valuation/holding';
import type { Portfolio } from '../../../engine/book/valuation/portfolio';
import type { Month } from '../../../engine/calendar/month';
import { groupBy } from '../../../engine/numerics/group-by';
import { sumOf } from '../../../engine/numerics/moments';
import type { UserScenarioRow } from '../../../ingest/scenario-rows';
import type { ScenarioSettings } from '../../../settings/sections/scenarios';
import type { RiskFactor } from '../challenger/market-moves';
import type { Scenario, Wording } from '../scenarios/scenario';
import type { ScenarioMoveRow, ScenarioRow } from '../scenarios/scenario-tables';
import { baselScenarios, policyGroupScenarios } from '../scenarios/supervisory-scenarios';
import { statedMove } from '../scenarios/user-scenarios';
import type { ScenarioFactors } from './scenario-factors';

/** Without `lossOf` it cannot be applied, and the remark says why. */
export interface BookScenario extends Omit<Scenario, 'shock'> {
  readonly spell?: Spell;
  readonly lossOf?: (part: BookPart) => number;
}

/** What the scenarios of the monthly exposures came to. All are empty in a month without those. */
export interface MonthlyScenarios {
  readonly factors: readonly RiskFactor[];
  readonly list: readonly ScenarioRow[];
  readonly moves: readonly ScenarioMoveRow[];
}

const summed =
  (lossOf: (holding: Holding) => number) =>
  ({ holdings }: BookPart): number =>
    sumOf(holdings, (holding) => lossOf(holding));

export function bookSupervisoryScenarios(
  book: ScenarioFactors,
  settings: ScenarioSettings,
): BookScenario[] {
  const { factors, curves } = book;
  const classes = [...new Set(factors.map(({ riskClass }) => riskClass))];
  const valued = ({ shock, ...scenario }: Scenario): BookScenario[] =>
    shock && 'moves' in shock ? [{ ...scenario, lossOf: summed(book.lossUnder(shock.moves)) }] : [];
  return [
    ...policyGroupScenarios(factors, classes, settings).flatMap(valued),
    ...volatilityAndSpreadScenarios(book, settings),
    ...baselScenarios(factors, curves, settings).flatMap(valued),
  ];
}

/** The part of the Derivatives Policy Group's set that only positions can carry. */
function volatilityAndSpreadScenarios(
  book: ScenarioFactors,
  { policyGroup }: ScenarioSettings,
): BookScenario[] {
  const { volatilityPercent: percent, swapSpreadBp: bp } = policyGroup;
  const still = book.factors.map(() => 0);
  const ways = [
    ['up', 1, '+'],
    ['down', -1, '−'],
  ] as const;
  const classes = [
    ['equity', 'Equity', '股價'],
    ['fx', 'FX', '匯率'],
  ] as const;
  const volatilities = classes.flatMap(([moved, english, chinese]) =>
    ways.map(([name, way, sign]): BookScenario => ({
      name: `dpg_${moved}_volatility_${name}`,
      family: 'dpg',
      title: [`${english} volatilities ${sign}${percent}%`, `${chinese}波動度 ${sign}${percent}%`],
      lossOf: summed(
        book.lossUnder(still, ({ assetClass }) =>
          assetClass === moved ? { volatilityGrowth: 1 + (way * percent) / 100 } : {},
        ),
      ),
    })),
  );
  const spreads = ways.map(([name, way, sign]): BookScenario => ({
    name: `dpg_swap_spreads_${name}`,
    family: 'dpg',
    title: [`Swap spreads ${sign}${bp} bp`, `交換利差 ${sign}${bp} 基點`],
    remark: [
      "Moves the yield of all debt but governments'.",
      '適用於政府以外發行人的票券與債券殖利率。',
    ],
    lossOf: summed(book.lossUnder(still, () => ({ spreadShift: (way * bp) / 1e4 }))),
  }));
  return [...volatilities, ...spreads];
}

/** A monthly scenario's move of each of the book's factors; null for one that it does not know. */
function monthlyMoves(
  name: string,
  { factors }: ScenarioFactors,
  monthly: MonthlyScenarios,
): (number | null)[] {
  const rows = monthly.moves.filter(({ scenario }) => scenario === name);
  return factors.map(({ riskClass, factor, band }) => {
    if (!monthly.factors.some((one) => one.riskClass === riskClass && one.factor === factor))
      return null;
    const row = rows.find(
      (one) => one.risk_class === riskClass && one.factor === factor && one.band === band,
    );
    if (row === undefined) return 0;
    return row.unit === 'bp' ? row.move / 1e4 : Math.log1p(row.move / 100);
  });
}

function lacking({ factors }: ScenarioFactors, moves: readonly (number | null)[]): string {
  const names = factors.flatMap(({ riskClass, factor }, i) =>
    moves[i] === null ? `${riskClass}/${factor}` : [],
  );
  return [...new Set(names)].join(', ');
}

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
      return { remark: ['The market history does not cover it.', '市場歷史資料未涵蓋該期間。'] };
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

  const lengths = [
    [1, 'month', '單月'],
    [3, 'three months', '三個月'],
  ] as const;
  return [
    ...lengths.flatMap(([length, english, chinese]) => {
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

/** The expected moves of the factors left out come from the monthly model, where it has them. */
export function bookUserScenarios(
  book: ScenarioFactors,
  rows: readonly UserScenarioRow[],
  monthly: MonthlyScenarios,
): BookScenario[] {
  return [...groupBy(rows, (row) => row.scenario)].map(([name, own]) => {
    const others =
      own[0].others === 'expected' ? monthlyMoves(name, book, monthly) : book.factors.map(() => 0);
    const moves = book.factors.map((factor, i) => statedMove(own, factor) ?? others[i]);
    const missing = lacking(book, moves);
    const remark: Wording = [
      `With no monthly history to give an expected move, these stay still: ${missing}.`,
      `下列因子沒有月資料可求條件期望值，故維持不變：${missing}。`,
    ];
    return {
      name,
      family: 'user',
      title: [name, name],
      remark: missing ? remark : undefined,
      lossOf: summed(book.lossUnder(moves.map((move) => move ?? 0))),
    };
  });
}
