import { lastDayOf, type Month } from '../../engine/calendar/month';
import { CRISES, type Crisis } from '../../engine/scenarios/crises';
import { NAMED_EPISODES } from '../../engine/scenarios/episodes';
import type { PartialMoves } from '../../engine/scenarios/expected-moves';
import type { ExposedPortfolio } from '../../engine/scenarios/revaluation';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { monthAt } from '../../vocabulary/formats';
import { PRICE_CLASSES } from '../../vocabulary/risk-classes';
import { say } from '../../vocabulary/text';
import type { RiskFactor } from '../../portfolios/risk-factors';
import { UNCOVERED, filledIn, type Scenario, type Shock } from './scenario';
import { type ClassProxies, type StatedMove, statedMove } from './user-scenarios';

export interface EndedCrisis
  extends Pick<Scenario, 'name' | 'family' | 'title'>, Required<Pick<Shock, 'episode'>> {
  readonly stated: readonly StatedMove[];
}

const codeOf = ({ name }: Crisis): string => `crisis_${name}`;

/** The shipped crises that a run of this month can know of. */
export function endedCrises(month: Month): EndedCrisis[] {
  return CRISES.filter(({ to }) => to <= lastDayOf(month)).map((crisis) => ({
    name: codeOf(crisis),
    family: 'crisis',
    title: say(crisis.title, crisis.titleZh),
    episode: [monthAt(crisis.from), monthAt(crisis.to)],
    stated: [
      ...PRICE_CLASSES.flatMap((risk_class) =>
        Object.entries(crisis[risk_class]).map(([factor, percent]) => ({
          risk_class,
          factor,
          tenor_years: null,
          move: percent / 100,
        })),
      ),
      ...Object.entries(crisis.rates).flatMap(([factor, curve]) =>
        Object.entries(curve).map(([years, basisPoints]) => ({
          risk_class: 'rates' as const,
          factor,
          tenor_years: Number(years),
          move: basisPoints / 1e4,
        })),
      ),
    ],
  }));
}

/**
 * Marks one of each pair of a crisis and a default episode of the same event. The crisis stands, as it
 * runs from peak to trough, unless it is only a part of an episode that could be applied. A user's
 * scenario takes the place of a shipped one of its name.
 */
export function eachEventOnce<One extends Pick<Scenario, 'name' | 'family' | 'supersededBy'>>(
  all: readonly One[],
  spells: ScenarioSettings['spells'],
  isApplied: (scenario: One) => boolean,
): One[] {
  const users = new Set(all.flatMap(({ name, family }) => (family === 'user' ? name : [])));
  const scenarios = all.filter(({ name, family }) => family === 'user' || !users.has(name));
  const standing = new Map<string, string>();
  const applied = new Set(
    scenarios.flatMap((one) => (isApplied(one) && !users.has(one.name) ? one.name : [])),
  );
  for (const crisis of CRISES.filter((one) => applied.has(codeOf(one)))) {
    const episode = NAMED_EPISODES.find(({ name }) => name === (crisis.sameAs ?? crisis.partOf));
    const isSet = spells.some(
      ({ name, first, last }) =>
        name === episode?.name && first === episode.first && last === episode.last,
    );
    if (!episode || !isSet) continue;
    const code = `history_${episode.name}`;
    if (crisis.partOf && applied.has(code)) standing.set(codeOf(crisis), code);
    else standing.set(code, codeOf(crisis));
  }
  return scenarios.map((one) => ({ ...one, supersededBy: standing.get(one.name) }));
}

export function crisisScenarios(
  month: Month,
  factors: readonly RiskFactor[],
  portfolios: ReadonlyMap<string, ExposedPortfolio>,
  proxies: ClassProxies,
  complete: (moves: PartialMoves) => number[],
): Scenario[] {
  return endedCrises(month).map(({ stated, episode, ...named }) => {
    const observed = factors.map((factor) =>
      statedMove(stated, factor, proxies[factor.riskClass][factor.factor]),
    );
    const expected = observed.map((move) => move === null);
    if (!expected.includes(false)) return { ...named, remark: UNCOVERED };
    const shock = { moves: complete(observed), expected, episode };
    return { ...named, shock, remark: filledIn(factors, portfolios, () => shock) };
  });
}
