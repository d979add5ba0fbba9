// What the scenarios on monthly exposures take from the month-end history and the challenger.
import type { Episode } from '../../engine/book/analysis/replay';
import { addMonths, type Month, monthsBetween } from '../../engine/calendar/month';
import { coveredShare, episodeMoves } from '../../engine/scenarios/episodes';
import { expectedMovesUnder, type PartialMoves } from '../../engine/scenarios/expected-moves';
import type { UserScenarioRow } from '../../ingest/dataset';
import { type UnknownFactor, unknownScenarioFactors } from '../../ingest/quality/scenario-factors';
import type { Portfolio } from '../../portfolios/portfolio';
import type { Shock } from '../../portfolios/shock';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { subjectCode } from '../../vocabulary/subject';
import { say, type Text } from '../../vocabulary/text';
import type { JointEstimate } from '../models/joint/joint-estimate';
import type { ScenarioHistory } from './catalogue';
import { namedEpisodes, type Scenario, UNCOVERED, WORST_LENGTHS } from './scenario';

export interface MonthlyMarkets {
  readonly month: Month;
  readonly estimate: JointEstimate;
  /** All the monthly moves of each factor of the estimate, up to `month`. */
  readonly history: readonly (readonly number[])[];
  readonly settings: ScenarioSettings;
}

interface Replay extends MonthlyMarkets {
  /** The system's first, and then each bank's. */
  readonly portfolios: readonly Portfolio[];
  /** The shock in which each factor that has no move takes its expected one. */
  filled(moves: PartialMoves, episode?: Episode): Shock;
}

interface ObservedEpisode {
  readonly observed: PartialMoves;
  shock(): Shock;
}

const EXPECTED = say(
  'The factors that it leaves out move by their expected value given the rest.',
  '未列出的風險因子依條件期望值變動。',
);

const STILL = say('The factors that it leaves out stay still.', '未列出的風險因子維持不變。');

function notApplied({ factor, place }: UnknownFactor): Text {
  return say(
    `Not applied: it moves ${factor} (scenario file, ${place}), which has no history in this run.`,
    `未套用：情境檔 ${place} 所列的 ${factor} 在本次執行中沒有歷史資料。`,
  );
}

/** The episode of `length` months that ended `age` months ago. */
function episodeOf(replay: Replay, age: number, length: number): ObservedEpisode {
  const observed = episodeMoves(replay.history, age, length);
  const episode = [
    addMonths(replay.month, 1 - age - length),
    addMonths(replay.month, -age),
  ] as const;
  let shock: Shock | undefined;
  return { observed, shock: () => (shock ??= replay.filled(observed, episode)) };
}

/** Whether enough of the portfolio's risk is in factors that were quoted during an episode. */
function isCoveredFor(
  { estimate, settings }: Replay,
  portfolio: Portfolio,
): (episode: ObservedEpisode) => boolean {
  const risks = portfolio
    .sensitivities()
    .map((s, i) => Math.abs(s) * Math.sqrt(estimate.covariance[i][i]));
  return ({ observed }) => coveredShare(risks, observed) >= settings.leastCoverage;
}

function worstShock(
  replay: Replay,
  episodes: readonly ObservedEpisode[],
  portfolio: Portfolio,
): Shock | undefined {
  let worst: { shock?: Shock; loss: number } = { loss: -Infinity };
  for (const episode of episodes.filter(isCoveredFor(replay, portfolio))) {
    const loss = portfolio.lossUnder(episode.shock());
    if (loss > worst.loss) worst = { shock: episode.shock(), loss };
  }
  return worst.shock;
}

/** Names the held factors whose moves were not observed. */
function filledIn(
  { estimate, portfolios }: Replay,
  shockFor: (portfolio: Portfolio) => Shock | undefined,
): Text | undefined {
  const filled = estimate.factors.filter((_, i) =>
    portfolios.some((one) => shockFor(one)?.expected?.[i] && one.sensitivities()[i] !== 0),
  );
  const names = [...new Set(filled.map(subjectCode))];
  if (names.length === 0) return undefined;
  return say(
    `No history reaches the episode for ${names.join(', ')}. They move by their expected value given the rest.`,
    `${names.join('、')} 沒有該期間的歷史資料，改以其他因子下的條件期望值變動。`,
  );
}

function replayed(replay: Replay, shock: Shock | undefined): Pick<Scenario, 'shock' | 'remark'> {
  return { shock, remark: shock ? filledIn(replay, () => shock) : UNCOVERED };
}

/** The system's worst episodes, each bank's own, and the named ones. */
function episodes(replay: Replay): Scenario[] {
  const [system] = replay.portfolios;
  const longest = Math.max(0, ...replay.history.map((moves) => moves.length));
  const worst = WORST_LENGTHS.flatMap(([length, span]): Scenario[] => {
    const all = Array.from({ length: longest - length + 1 }, (_, age) =>
      episodeOf(replay, age, length),
    );
    const own = new Map(replay.portfolios.map((one) => [one, worstShock(replay, all, one)]));
    const shockFor = (portfolio: Portfolio): Shock | undefined => own.get(portfolio);
    const months = [...new Set(shockFor(system)?.episode)];
    return [
      {
        name: `worst_${length}m`,
        family: 'history',
        title: say(
          `The system's worst ${span.en}: ${months.join(' to ')}`,
          `全體銀行最差${span.zh}：${months.join(' 至 ')}`,
        ),
        ...replayed(replay, shockFor(system)),
      },
      {
        name: `own_worst_${length}m`,
        family: 'history',
        title: say(`Each bank's own worst ${span.en}`, `各銀行自身最差${span.zh}`),
        shockFor,
        remark: filledIn(replay, shockFor),
      },
    ];
  });
  const named = namedEpisodes(replay.settings).map((scenario) => {
    const [first, last] = scenario.episode;
    const episode = episodeOf(
      replay,
      monthsBetween(last, replay.month),
      monthsBetween(first, last) + 1,
    );
    return {
      ...scenario,
      ...replayed(replay, isCoveredFor(replay, system)(episode) ? episode.shock() : undefined),
    };
  });
  return [...worst, ...named];
}

/** `portfolios` begin with the system's, and are all on the estimate's factors. */
export function monthlyHistory(
  markets: MonthlyMarkets,
  portfolios: readonly Portfolio[],
): ScenarioHistory {
  const { factors } = markets.estimate;
  const withExpected = expectedMovesUnder(markets.estimate);
  const replay: Replay = {
    ...markets,
    portfolios,
    filled: (moves, episode) => ({
      factors,
      moves: withExpected(moves),
      expected: moves.map((move) => move === null),
      episode,
    }),
  };
  return {
    episodes: episodes(replay),
    complete({ family, stated, others, episode }, given) {
      if (family === 'crisis')
        return replayed(
          replay,
          given.some((move) => move !== null) ? replay.filled(given, episode) : undefined,
        );
      // One scenario file serves every month, so a scenario that this month cannot apply does not stop the run.
      const [unknown] = unknownScenarioFactors(stated as readonly UserScenarioRow[], [
        ...factors,
        ...portfolios[0].markets,
      ]);
      if (unknown) return { remark: notApplied(unknown) };
      return others === 'expected'
        ? { shock: replay.filled(given), remark: EXPECTED }
        : { shock: { factors, moves: given.map((move) => move ?? 0) }, remark: STILL };
    },
  };
}
