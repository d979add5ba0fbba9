import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sum, sumOf } from '../../engine/numerics/moments';
import { userScenarios } from '../../ingest/dataset-kinds';
import {
  type BankExposures,
  classesPresent,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
import { exposurePortfolio } from '../../portfolios/exposures/exposure-portfolio';
import { wholeHistory } from '../../portfolios/markets/monthly-moves';
import type { Portfolio } from '../../portfolios/portfolio';
import type { RunInputs } from '../../portfolios/run-inputs';
import { moveColumns, type Shock } from '../../portfolios/shock';
import type { Note } from '../../vocabulary/note';
import { type ClassOrAll, forEachClass, type RiskClass } from '../../vocabulary/risk-classes';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, notesOn, type Stage } from '../contract/stage';
import { estimateJoint } from '../models/joint/estimate-joint';
import { planOnJointModel } from '../models/joint/joint-valuation';
import { type ScenarioChoices, scenariosOn } from './catalogue';
import { judgedLoss } from './judged-loss';
import { monthlyHistory, type MonthlyMarkets } from './monthly-history';
import { note } from './notes';
import { type Scenario, scenarioRow, shockOn } from './scenario';

interface Input extends ScenarioChoices, MonthlyMarkets {
  readonly banks: readonly BankExposures[];
}

/** Each bank's `judgedLoss` in each scenario that is not superseded. */
export type JudgedLosses = readonly Pick<Row<'scenario_losses'>, 'bank' | 'scenario' | 'loss'>[];

/** Revalues the system and every bank under the supervisory, the historical and the users' scenarios. */
export const applyScenarios: Stage<MonthSubject, Input, JudgedLosses> = {
  id: 'scenarios',
  name: 'scenarios',
  plan: planOnJointModel,

  async read(run) {
    const estimate = await run.output(estimateJoint, WHOLE_MONTH);
    return {
      ...scenarioChoices(run),
      estimate,
      history: wholeHistory(run, estimate.factors),
      banks: portfoliosOf(run, classesPresent(run)),
    };
  },

  compute(input) {
    const portfolios = input.banks.map(({ holdings }) =>
      exposurePortfolio(input.estimate.factors, holdings),
    );
    const scenarios = scenariosOn(portfolios[0], input, monthlyHistory(input, portfolios));
    const losses = input.banks.flatMap(({ bank }, i) => lossRows(scenarios, bank, portfolios[i]));
    return {
      output: judgedLosses(scenarios, losses),
      tables: [
        into('scenarios', scenarios.map(scenarioRow)),
        into('scenario_moves', scenarios.flatMap(moveRows)),
        into('scenario_losses', losses),
        notesOn(WHOLE_MONTH, notesOnUnapplied(scenarios)),
      ],
    };
  },
};

export function scenarioChoices(run: RunInputs): ScenarioChoices {
  return {
    month: run.month,
    settings: run.settings.scenarios,
    usersRows: run.input(userScenarios),
    proxies: forEachClass((riskClass) => run.settings[riskClass].proxies),
  };
}

function moveRows({ name, shock }: Scenario): Row<'scenario_moves'>[] {
  if (shock === undefined) return [];
  const rows = shock.moves.map((move, i) => ({
    scenario: name,
    ...moveColumns(shock.factors[i], move),
    expected: shock.expected?.[i] ?? false,
  }));
  return rows.filter((_, i) => shock.moves[i] !== 0);
}

/** A supervisory scenario has rows only for the class that it moves. */
function lossRows(
  scenarios: readonly Scenario[],
  bank: string,
  portfolio: Portfolio,
): Row<'scenario_losses'>[] {
  const isMoved = ({ factors, moves }: Shock, riskClass: RiskClass): boolean =>
    moves.some((move, i) => move !== 0 && factors[i].riskClass === riskClass);
  return scenarios.flatMap((scenario) => {
    const shock = shockOn(scenario, portfolio);
    if (shock === undefined) return [];
    const [first_month = null, last_month = null] = shock.episode ?? [];
    const row = (
      risk_class: ClassOrAll,
      factor: string,
      losses: readonly number[],
    ): Row<'scenario_losses'> => ({
      scenario: scenario.name,
      bank,
      risk_class,
      factor,
      loss: sum(losses),
      first_month,
      last_month,
      gross_loss: sumOf(losses, (loss) => Math.max(0, loss)),
    });
    const isSupervisory = scenario.family === 'dpg' || scenario.family === 'basel';
    const rows = portfolio.parts
      .filter(({ riskClass }) => !isSupervisory || isMoved(shock, riskClass))
      .map((part) => row(part.riskClass, part.factor, [part.lossUnder(shock)]));
    const totals = [...groupBy(rows, (one) => one.risk_class), [ALL, rows] as const].map(
      ([riskClass, own]) =>
        row(
          riskClass,
          ALL,
          own.map(({ loss }) => loss),
        ),
    );
    return [...rows, ...totals];
  });
}

/** A warning for each of the user's scenarios that was left out. */
function notesOnUnapplied(scenarios: readonly Scenario[]): Note[] {
  return scenarios.flatMap(({ name, family, shock, remark }) =>
    family === 'user' && !shock && remark ? note('scenario_not_applied', name, remark) : [],
  );
}

function judgedLosses(
  scenarios: readonly Scenario[],
  rows: readonly Row<'scenario_losses'>[],
): JudgedLosses {
  const families = new Map(
    scenarios.flatMap(({ name, family, supersededBy }) => (supersededBy ? [] : [[name, family]])),
  );
  return rows.flatMap((row) => {
    const family = row.risk_class === ALL && families.get(row.scenario);
    return family ? { bank: row.bank, scenario: row.scenario, loss: judgedLoss(family, row) } : [];
  });
}
