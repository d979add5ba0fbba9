import type { Row } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sum, sumOf } from '../../engine/numerics/moments';
import { expectedMovesUnder } from '../../engine/scenarios/expected-moves';
import {
  type ExposedPortfolio,
  factorLosses,
  scenarioLoss,
} from '../../engine/scenarios/revaluation';
import type { UserScenarioRow } from '../../ingest/dataset';
import { userScenarios } from '../../ingest/dataset-kinds';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { forEachClass, isPriceClass, type RiskClass } from '../../vocabulary/risk-classes';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, notesOn, type RunInputs, type Stage } from '../contract/stage';
import { estimateJoint } from '../models/joint/estimate-joint';
import type { JointEstimate } from '../models/joint/joint-estimate';
import {
  type BankPortfolio,
  classesPresent,
  type FactorPosition,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
import { marketMoves, placeOf, type RiskFactor } from '../../portfolios/risk-factors';
import { judgedLoss } from './judged-loss';
import { crisisScenarios, eachEventOnce } from './crisis-scenarios';
import { againstHolder, fscScenario } from './fsc-scenario';
import { historicalScenarios } from './historical-scenarios';
import {
  exposedPortfolio,
  moveColumns,
  planOnJointModel,
  type Scenario,
  scenarioRow,
  type Shock,
} from './scenario';
import { baselScenarios, policyGroupScenarios } from './supervisory-scenarios';
import { type ClassProxies, notesOnUnapplied, usersScenarios } from './user-scenarios';

interface Input {
  readonly month: Month;
  readonly settings: ScenarioSettings;
  readonly classes: readonly RiskClass[];
  readonly estimate: JointEstimate;
  readonly history: readonly (readonly number[])[];
  readonly portfolios: readonly BankPortfolio[];
  readonly usersRows: readonly UserScenarioRow[];
  readonly proxies: ClassProxies;
}

/** Each bank's loss in the scenarios that the report shows, as it is judged. */
export type JudgedLosses = readonly Pick<Row<'scenario_losses'>, 'bank' | 'scenario' | 'loss'>[];

/** Longer than any history that a file can hold. */
const ALL_MONTHS = 1800;

/** Revalues the system and every bank under the supervisory, the historical and the users' scenarios. */
export const applyScenarios: Stage<MonthSubject, Input, JudgedLosses> = {
  id: 'scenarios',
  name: 'scenarios',
  plan: planOnJointModel,

  async read(run) {
    const classes = classesPresent(run);
    const estimate = await run.output(estimateJoint, WHOLE_MONTH);
    return {
      month: run.month,
      settings: run.settings.scenarios,
      classes,
      estimate,
      history: wholeHistory(run, estimate.factors),
      portfolios: portfoliosOf(run, classes),
      usersRows: run.input(userScenarios),
      proxies: forEachClass((riskClass) => run.settings[riskClass].proxies),
    };
  },

  compute({ month, settings, classes, estimate, history, portfolios, usersRows, proxies }) {
    const { factors } = estimate;
    const exposed = new Map(
      portfolios.map(({ bank, holdings }) => [bank, exposedPortfolio(factors, holdings)]),
    );
    const complete = expectedMovesUnder(estimate);
    const { holdings } = portfolios[0];
    const ladders = holdings.flatMap(({ riskClass, factor }) =>
      isPriceClass(riskClass) ? [] : [factor],
    );
    const fsc = fscScenario(factors, settings);
    const adverse = [...exposed].map(
      ([bank, portfolio]) =>
        [
          bank,
          againstHolder(fsc.shock, factors, settings, (moves) => scenarioLoss(portfolio, moves)),
        ] as const,
    );
    const all: Scenario[] = [
      ...policyGroupScenarios(factors, classes, settings),
      ...baselScenarios(factors, ladders, settings),
      { ...fsc, own: new Map(adverse) },
      ...historicalScenarios({ month, estimate, history, portfolios: exposed, settings, complete }),
      ...crisisScenarios(month, factors, exposed, proxies, complete),
      ...usersScenarios(usersRows, factors, holdings, proxies, complete),
    ];
    const isApplied = ({ shock, own }: Scenario): boolean => (shock ?? own) !== undefined;
    const scenarios = eachEventOnce(all, settings.spells, isApplied);
    const losses = portfolios.map((portfolio) =>
      lossRows(scenarios, factors, portfolio, exposed.get(portfolio.bank)!),
    );
    return {
      output: judgedLosses(scenarios, losses.flat()),
      tables: [
        into(
          'scenarios',
          scenarios.map((one, i) => scenarioRow(one, i, isApplied(one))),
        ),
        into(
          'scenario_moves',
          scenarios.flatMap((scenario) => moveRows(scenario, factors)),
        ),
        into('scenario_losses', losses.flat()),
        notesOn(WHOLE_MONTH, notesOnUnapplied(scenarios)),
      ],
    };
  },
};

function wholeHistory(run: RunInputs, factors: readonly RiskFactor[]): (readonly number[])[] {
  const settings = { ...run.settings, historyMonths: ALL_MONTHS };
  const whole = marketMoves({ ...run, settings });
  // A curve whose tenors have all changed over the years has no long history without gaps.
  const lacking = factors.some((factor) => placeOf(whole, factor) < 0);
  const series = lacking ? [...whole, ...marketMoves(run)] : whole;
  return factors.map((factor) => series[placeOf(series, factor) + (factor.band ?? 1) - 1].moves);
}

function moveRows(
  { name, shock }: Scenario,
  factors: readonly RiskFactor[],
): Row<'scenario_moves'>[] {
  if (shock === undefined) return [];
  return shock.moves.flatMap((move, i) =>
    move === 0
      ? []
      : [
          {
            scenario: name,
            ...moveColumns(factors[i], move),
            expected: shock.expected?.[i] ?? false,
          },
        ],
  );
}

/** A supervisory scenario has rows only for the class that it moves. */
function lossRows(
  scenarios: readonly Scenario[],
  factors: readonly RiskFactor[],
  { bank, holdings }: BankPortfolio,
  exposed: ExposedPortfolio,
): Row<'scenario_losses'>[] {
  const places = holdings.map((holding) => placeOf(factors, holding));
  const isMoved = ({ moves }: Shock, { riskClass }: FactorPosition): boolean =>
    moves.some((move, i) => move !== 0 && factors[i].riskClass === riskClass);
  return scenarios.flatMap(({ name: scenario, family, shock: shared, own }) => {
    const shock = own ? own.get(bank) : shared;
    if (shock === undefined) return [];
    const parts = factorLosses(exposed, shock.moves);
    const [first_month = null, last_month = null] = shock.episode ?? [];
    const row = (
      risk_class: Row<'scenario_losses'>['risk_class'],
      factor: string,
      losses: readonly number[],
    ): Row<'scenario_losses'> => ({
      scenario,
      bank,
      risk_class,
      factor,
      loss: sum(losses),
      first_month,
      last_month,
      gross_loss: sumOf(losses, (loss) => Math.max(0, loss)),
    });
    const rows = holdings.flatMap((holding, i) => {
      if ((family === 'dpg' || family === 'basel') && !isMoved(shock, holding)) return [];
      const loss =
        places[i] < 0 ? 0 : sum(parts.slice(places[i], places[i] + holding.amounts.length));
      return row(holding.riskClass, holding.factor, [loss]);
    });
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
