import type { Row } from '../../db/rows';
import type { Episode } from '../../engine/book/analysis/replay';
import type { Portfolio } from '../../portfolios/portfolio';
import type { Shock, StatedMove } from '../../portfolios/shock';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { say, type Text } from '../../vocabulary/text';

export const UNCOVERED = say('The market history does not cover it.', '市場歷史資料未涵蓋該期間。');

export interface Scenario {
  readonly name: string;
  readonly family: Row<'scenarios'>['family'];
  readonly title: Text;
  readonly remark?: Text;
  /** The months that it replays. */
  readonly episode?: Episode;
  /**
   * The shock for every portfolio. A scenario with neither this nor `shockFor` cannot be applied,
   * and `remark` says why.
   */
  readonly shock?: Shock;
  /** Takes the place of `shock` where each portfolio gets its own, such as its own worst month. */
  readonly shockFor?: (portfolio: Portfolio) => Shock | undefined;
  /** The name of a scenario of the same event, which is shown instead. */
  readonly supersededBy?: string;
}

/** A scenario that gives the moves of some factors: a shipped crisis, or a user's. */
export interface StatedScenario extends Pick<Scenario, 'name' | 'family' | 'title' | 'episode'> {
  readonly stated: readonly StatedMove[];
  /** What the factors that it leaves out do. */
  readonly others: Row<'user_scenarios'>['others'];
}

export function isApplied({ shock, shockFor }: Scenario): boolean {
  return (shock ?? shockFor) !== undefined;
}

export function shockOn({ shock, shockFor }: Scenario, portfolio: Portfolio): Shock | undefined {
  return shockFor ? shockFor(portfolio) : shock;
}

/** The `i`-th row of a list of scenarios. */
export function scenarioRow(scenario: Scenario, i: number): Row<'scenarios'> {
  const { name, family, title, remark, supersededBy } = scenario;
  return {
    scenario: name,
    position: i + 1,
    family,
    title: title.en,
    title_zh: title.zh,
    applied: isApplied(scenario),
    remark: remark?.en ?? null,
    remark_zh: remark?.zh ?? null,
    superseded_by: supersededBy ?? null,
  };
}

/** The lengths of the worst episodes that are looked for, in months. */
export const WORST_LENGTHS = [
  [1, say('month', '單月')],
  [3, say('three months', '三個月')],
] as const;

/** The episodes that the settings name, before they are given a shock. */
export function namedEpisodes({
  spells,
}: ScenarioSettings): (Scenario & { readonly episode: Episode })[] {
  return spells.map(({ name, first, last, title = name, titleZh = title }) => ({
    name: `history_${name}`,
    family: 'history',
    title: say(title, titleZh),
    episode: [first, last],
  }));
}
