import { addMonths, type Month, monthsBetween } from '../../../engine/calendar/month';
import { ALL } from '../../../engine/codes';
import type { PartialMoves } from '../../../engine/scenarios/expected-moves';
import { type ExposedPortfolio, scenarioLoss } from '../../../engine/scenarios/revaluation';
import { coveredShare, spellMoves } from '../../../engine/scenarios/spells';
import type { Wording } from '../../../engine/wording';
import type { ScenarioSettings } from '../../../settings/sections/scenarios';
import type { JointEstimate } from '../challenger/joint-estimate';
import type { Scenario, Shock } from './scenario';

export interface MonthlyReplay {
  readonly month: Month;
  readonly estimate: JointEstimate;
  /** All the monthly moves of each factor of the estimate, up to `month`. */
  readonly history: readonly (readonly number[])[];
  readonly portfolios: ReadonlyMap<string, ExposedPortfolio>;
  readonly settings: ScenarioSettings;
  complete(moves: PartialMoves): number[];
}

interface ObservedSpell {
  readonly observed: PartialMoves;
  shock(): Shock;
}

export const WORST_LENGTHS = [
  [1, 'month', '單月'],
  [3, 'three months', '三個月'],
] as const;

export const UNCOVERED: Wording = [
  'The market history does not cover it.',
  '市場歷史資料未涵蓋該期間。',
];

function spellOf(
  { month, history, complete }: MonthlyReplay,
  age: number,
  length: number,
): ObservedSpell {
  const observed = spellMoves(history, age, length);
  const spell = [addMonths(month, 1 - age - length), addMonths(month, -age)] as const;
  let shock: Shock | undefined;
  return {
    observed,
    shock: () =>
      (shock ??= {
        moves: complete(observed),
        expected: observed.map((move) => move === null),
        spell,
      }),
  };
}

function isCoveredFor(
  { estimate, settings }: MonthlyReplay,
  portfolio: ExposedPortfolio,
): (spell: ObservedSpell) => boolean {
  const risks = portfolio.sensitivities.map(
    (s, i) => Math.abs(s) * Math.sqrt(estimate.covariance[i][i]),
  );
  return ({ observed }) => coveredShare(risks, observed) >= settings.leastCoverage;
}

function worstSpell(
  replay: MonthlyReplay,
  spells: readonly ObservedSpell[],
  portfolio: ExposedPortfolio,
): Shock | undefined {
  let worst: { shock?: Shock; loss: number } = { loss: -Infinity };
  for (const spell of spells.filter(isCoveredFor(replay, portfolio))) {
    const loss = scenarioLoss(portfolio, spell.shock().moves);
    if (loss > worst.loss) worst = { shock: spell.shock(), loss };
  }
  return worst.shock;
}

/** Names the held factors whose moves in these shocks were not observed. */
function filledIn(
  { estimate, portfolios }: MonthlyReplay,
  shockOf: (bank: string) => Shock | undefined,
): Wording | undefined {
  const names = new Set<string>();
  for (const [bank, { sensitivities }] of portfolios) {
    const expected = shockOf(bank)?.expected;
    estimate.factors.forEach(({ riskClass, factor }, i) => {
      if (expected?.[i] && sensitivities[i] !== 0) names.add(`${riskClass}/${factor}`);
    });
  }
  if (names.size === 0) return undefined;
  return [
    `No history reaches the spell for ${[...names].join(', ')}. They move by their expected value given the rest.`,
    `${[...names].join('、')} 沒有該期間的歷史資料，改以其他因子下的條件期望值變動。`,
  ];
}

function replayed(
  replay: MonthlyReplay,
  name: string,
  title: Wording,
  shock: Shock | undefined,
): Scenario {
  return {
    name,
    family: 'history',
    title,
    shock,
    remark: shock ? filledIn(replay, () => shock) : UNCOVERED,
  };
}

/** The system's worst spells, each bank's own, and the named ones. */
export function historicalScenarios(replay: MonthlyReplay): Scenario[] {
  const system = replay.portfolios.get(ALL)!;
  const longest = Math.max(0, ...replay.history.map((moves) => moves.length));
  const worst = WORST_LENGTHS.flatMap(([length, span, spanZh]): Scenario[] => {
    const spells = Array.from({ length: longest - length + 1 }, (_, age) =>
      spellOf(replay, age, length),
    );
    const own = new Map<string, Shock>();
    for (const [bank, portfolio] of replay.portfolios) {
      const shock = worstSpell(replay, spells, portfolio);
      if (shock !== undefined) own.set(bank, shock);
    }
    const months = [...new Set(own.get(ALL)?.spell)];
    const title: Wording = [
      `The system's worst ${span}: ${months.join(' to ')}`,
      `全體銀行最差${spanZh}：${months.join(' 至 ')}`,
    ];
    return [
      replayed(replay, `worst_${length}m`, title, own.get(ALL)),
      {
        name: `own_worst_${length}m`,
        family: 'history',
        title: [`Each bank's own worst ${span}`, `各銀行自身最差${spanZh}`],
        shock: own,
        remark: filledIn(replay, (bank) => own.get(bank)),
      },
    ];
  });
  const named = replay.settings.spells.map(
    ({ name, first, last, title = name, titleZh = title }) => {
      const spell = spellOf(
        replay,
        monthsBetween(last, replay.month),
        monthsBetween(first, last) + 1,
      );
      const covered = isCoveredFor(replay, system)(spell);
      return replayed(
        replay,
        `history_${name}`,
        [title, titleZh],
        covered ? spell.shock() : undefined,
      );
    },
  );
  return [...worst, ...named];
}
