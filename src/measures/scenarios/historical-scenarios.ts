import { addMonths, type Month, monthsBetween } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { coveredShare, episodeMoves } from '../../engine/scenarios/episodes';
import type { PartialMoves } from '../../engine/scenarios/expected-moves';
import { type ExposedPortfolio, scenarioLoss } from '../../engine/scenarios/revaluation';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { say, type Text } from '../../vocabulary/text';
import type { JointEstimate } from '../models/joint/joint-estimate';

import { filledIn, type Scenario, type Shock, UNCOVERED } from './scenario';

export interface MonthlyReplay {
  readonly month: Month;
  readonly estimate: JointEstimate;
  /** All the monthly moves of each factor of the estimate, up to `month`. */
  readonly history: readonly (readonly number[])[];
  readonly portfolios: ReadonlyMap<string, ExposedPortfolio>;
  readonly settings: ScenarioSettings;
  complete(moves: PartialMoves): number[];
}

interface ObservedEpisode {
  readonly observed: PartialMoves;
  shock(): Shock;
}

export const WORST_LENGTHS = [
  [1, say('month', '單月')],
  [3, say('three months', '三個月')],
] as const;

function episodeOf(
  { month, history, complete }: MonthlyReplay,
  age: number,
  length: number,
): ObservedEpisode {
  const observed = episodeMoves(history, age, length);
  const episode = [addMonths(month, 1 - age - length), addMonths(month, -age)] as const;
  let shock: Shock | undefined;
  return {
    observed,
    shock: () =>
      (shock ??= {
        moves: complete(observed),
        expected: observed.map((move) => move === null),
        episode,
      }),
  };
}

function isCoveredFor(
  { estimate, settings }: MonthlyReplay,
  portfolio: ExposedPortfolio,
): (episode: ObservedEpisode) => boolean {
  const risks = portfolio.sensitivities.map(
    (s, i) => Math.abs(s) * Math.sqrt(estimate.covariance[i][i]),
  );
  return ({ observed }) => coveredShare(risks, observed) >= settings.leastCoverage;
}

function worstEpisode(
  replay: MonthlyReplay,
  episodes: readonly ObservedEpisode[],
  portfolio: ExposedPortfolio,
): Shock | undefined {
  let worst: { shock?: Shock; loss: number } = { loss: -Infinity };
  for (const episode of episodes.filter(isCoveredFor(replay, portfolio))) {
    const loss = scenarioLoss(portfolio, episode.shock().moves);
    if (loss > worst.loss) worst = { shock: episode.shock(), loss };
  }
  return worst.shock;
}

function replayed(
  replay: MonthlyReplay,
  name: string,
  title: Text,
  shock: Shock | undefined,
): Scenario {
  return {
    name,
    family: 'history',
    title,
    shock,
    remark: shock ? filledIn(replay.estimate.factors, replay.portfolios, () => shock) : UNCOVERED,
  };
}

/** The system's worst episodes, each bank's own, and the named ones. */
export function historicalScenarios(replay: MonthlyReplay): Scenario[] {
  const system = replay.portfolios.get(ALL)!;
  const longest = Math.max(0, ...replay.history.map((moves) => moves.length));
  const worst = WORST_LENGTHS.flatMap(([length, span]): Scenario[] => {
    const episodes = Array.from({ length: longest - length + 1 }, (_, age) =>
      episodeOf(replay, age, length),
    );
    const own = new Map<string, Shock>();
    for (const [bank, portfolio] of replay.portfolios) {
      const shock = worstEpisode(replay, episodes, portfolio);
      if (shock !== undefined) own.set(bank, shock);
    }
    const months = [...new Set(own.get(ALL)?.episode)];
    const title = say(
      `The system's worst ${span.en}: ${months.join(' to ')}`,
      `全體銀行最差${span.zh}：${months.join(' 至 ')}`,
    );
    return [
      replayed(replay, `worst_${length}m`, title, own.get(ALL)),
      {
        name: `own_worst_${length}m`,
        family: 'history',
        title: say(`Each bank's own worst ${span.en}`, `各銀行自身最差${span.zh}`),
        own,
        remark: filledIn(replay.estimate.factors, replay.portfolios, (bank) => own.get(bank)),
      },
    ];
  });
  const named = replay.settings.spells.map(
    ({ name, first, last, title = name, titleZh = title }) => {
      const episode = episodeOf(
        replay,
        monthsBetween(last, replay.month),
        monthsBetween(first, last) + 1,
      );
      const shock = isCoveredFor(replay, system)(episode) ? episode.shock() : undefined;
      return replayed(replay, `history_${name}`, say(title, titleZh), shock);
    },
  );
  return [...worst, ...named];
}
