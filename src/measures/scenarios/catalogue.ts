// The one list of scenarios, for monthly exposures and trading books alike. It needs no run and no I/O.
import type { Month } from '../../engine/calendar/month';
import { groupBy } from '../../engine/numerics/group-by';
import type { PartialMoves } from '../../engine/scenarios/expected-moves';
import type { UserScenarioRow } from '../../ingest/dataset';
import type { Portfolio } from '../../portfolios/portfolio';
import type { Proxies } from '../../portfolios/risk-factor';
import { statedMove } from '../../portfolios/shock';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { say } from '../../vocabulary/text';
import { baselScenarios } from './basel-scenarios';
import { eachEventOnce, endedCrises } from './crisis-scenarios';
import { fscScenario } from './fsc-scenario';
import { policyGroupScenarios } from './policy-group-scenarios';
import type { Scenario, StatedScenario } from './scenario';

export interface ScenarioChoices {
  readonly month: Month;
  readonly settings: ScenarioSettings;
  readonly usersRows: readonly UserScenarioRow[];
  readonly proxies: Proxies;
}

/** What the scenarios take from the markets' history, which differs with the history that a portfolio has. */
export interface ScenarioHistory {
  /** The worst episodes, and those named in the settings. */
  readonly episodes: readonly Scenario[];
  /** Gives moves to the factors that a scenario leaves out, which are null in `given`. */
  complete(scenario: StatedScenario, given: PartialMoves): Pick<Scenario, 'shock' | 'remark'>;
}

function usersScenarios(rows: readonly UserScenarioRow[]): StatedScenario[] {
  return [...groupBy(rows, (row) => row.scenario)].map(([name, stated]) => ({
    name,
    family: 'user',
    title: say(name, name),
    stated,
    others: stated[0].others,
  }));
}

/** Every scenario on this portfolio's factors, in the order shown. */
export function scenariosOn(
  portfolio: Portfolio,
  { month, settings, usersRows, proxies }: ScenarioChoices,
  history: ScenarioHistory,
): Scenario[] {
  const completed = (scenario: StatedScenario): Scenario => {
    const given = portfolio.factors.map((factor) =>
      statedMove(scenario.stated, factor, proxies[factor.riskClass][factor.factor]),
    );
    return { ...scenario, ...history.complete(scenario, given) };
  };
  return eachEventOnce(
    [
      ...policyGroupScenarios(portfolio, settings),
      ...baselScenarios(portfolio, settings),
      fscScenario(portfolio.factors, settings),
      ...history.episodes,
      ...[...endedCrises(month), ...usersScenarios(usersRows)].map(completed),
    ],
    settings.spells,
  );
}
