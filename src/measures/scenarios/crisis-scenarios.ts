import { lastDayOf, type Month } from '../../engine/calendar/month';
import { CRISES, type Crisis } from '../../engine/scenarios/crises';
import { NAMED_EPISODES } from '../../engine/scenarios/episodes';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { monthAt } from '../../vocabulary/formats';
import { PRICE_CLASSES } from '../../vocabulary/risk-classes';
import { say } from '../../vocabulary/text';
import { isApplied, type Scenario, type StatedScenario } from './scenario';

const codeOf = ({ name }: Crisis): string => `crisis_${name}`;

/** The shipped crises that a run of this month can know of. */
export function endedCrises(month: Month): StatedScenario[] {
  return CRISES.filter(({ to }) => to <= lastDayOf(month)).map((crisis) => ({
    name: codeOf(crisis),
    family: 'crisis',
    others: 'expected',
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
 * A crisis and a default episode can be the same event, and then one is marked as superseded. The crisis
 * is kept, because it runs from peak to trough, unless it is only a part of an episode that could be
 * applied. A user's scenario replaces a shipped one of the same name.
 */
export function eachEventOnce(
  all: readonly Scenario[],
  spells: ScenarioSettings['spells'],
): Scenario[] {
  const users = new Set(all.flatMap(({ name, family }) => (family === 'user' ? name : [])));
  const scenarios = all.filter(({ name, family }) => family === 'user' || !users.has(name));
  const successors = new Map<string, string>();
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
    if (crisis.partOf && applied.has(code)) successors.set(codeOf(crisis), code);
    else successors.set(code, codeOf(crisis));
  }
  return scenarios.map((one) => ({ ...one, supersededBy: successors.get(one.name) }));
}
