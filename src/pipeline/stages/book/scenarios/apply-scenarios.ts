import { classParts, wholeBook } from '../../../../engine/book/analysis/book-var';
import { DailyReplay } from '../../../../engine/book/analysis/replay';
import { ALL } from '../../../../engine/codes';
import { userScenarios } from '../../../../ingest/dataset-kinds';
import type { UserScenarioRow } from '../../../../ingest/scenario-rows';
import type { ScenarioSettings } from '../../../../settings/sections/scenarios';
import type { Stage, StoredRun, TaskName } from '../../../stage';
import { estimateJoint } from '../../challenger/estimate-joint';
import { applyScenarios } from '../../scenarios/apply-scenarios';
import { scenarioRow } from '../../scenarios/scenario';
import { scenarioList, scenarioMoves } from '../../scenarios/scenario-tables';
import { type BookInput, bookOf, planBooks, readBook } from '../book-input';
import { bookScenarioLosses, bookScenarios } from '../tables/scenario-tables';
import { bookVarStage } from '../var';
import type { MonthlyScenarios } from './book-scenario';
import { bookHistoricalScenarios } from './historical-scenarios';
import { ScenarioFactors } from './scenario-factors';
import { bookSupervisoryScenarios } from './supervisory-scenarios';
import { bookUserScenarios } from './user-scenarios';

interface ScenarioInput extends BookInput {
  readonly sizes: ScenarioSettings;
  readonly usersRows: readonly UserScenarioRow[];
  readonly monthly: MonthlyScenarios;
}

function monthlyTasks(tasks: readonly TaskName[]): TaskName[] {
  return tasks.some(({ stage }) => stage === applyScenarios.name)
    ? [applyScenarios, estimateJoint].map(({ name }) => ({ stage: name, subject: ALL }))
    : [];
}

async function readMonthly(run: StoredRun): Promise<MonthlyScenarios> {
  const tasks = monthlyTasks(run.tasks);
  if (tasks.length === 0) return { factors: [], list: [], moves: [] };
  const list = await run.rows(scenarioList, tasks);
  const wanted = new Set(
    list.flatMap(({ scenario, family }) =>
      family === 'history' || family === 'user' ? scenario : [],
    ),
  );
  return {
    factors: (await run.output(estimateJoint, ALL)).factors,
    list,
    moves: (await run.rows(scenarioMoves, tasks)).filter(({ scenario }) => wanted.has(scenario)),
  };
}

/** Revalues one bank's book under the supervisory, the historical and the users' scenarios. */
export const bookScenarioStage: Stage<ScenarioInput, null> = {
  id: 'book-scenarios',
  name: 'book-scenarios',
  plan: (run, planned) =>
    planBooks(run, bookVarStage.name).map(({ subject, needs }) => ({
      subject,
      needs: [...needs, ...monthlyTasks(planned)],
    })),
  read: async (run, subject) => ({
    ...readBook(run, subject),
    sizes: run.settings.scenarios,
    usersRows: run.input(userScenarios),
    monthly: await readMonthly(run),
  }),
  compute(input) {
    const { bank, sizes, usersRows, monthly } = input;
    const book = bookOf(input);
    const parts = [wholeBook(book), ...classParts(book)];
    const factors = new ScenarioFactors(book.holdings);
    const replay = new DailyReplay(book, input.settings.staleDays);
    const scenarios = [
      ...bookSupervisoryScenarios(factors, sizes),
      ...bookHistoricalScenarios(factors, parts[0].portfolio, replay, monthly, sizes),
      ...bookUserScenarios(factors, usersRows, monthly),
    ];
    const list = scenarios.map(({ spell, lossOf, ...scenario }, i) => ({
      bank,
      ...scenarioRow(scenario, i, lossOf !== undefined),
      first_month: spell?.[0] ?? null,
      last_month: spell?.[1] ?? null,
    }));
    const losses = scenarios.flatMap(({ name, lossOf }) =>
      lossOf
        ? parts.map((part) => ({
            bank,
            scenario: name,
            asset_class: part.assetClass,
            loss: lossOf(part),
          }))
        : [],
    );
    return { output: null, tables: [bookScenarios.with(list), bookScenarioLosses.with(losses)] };
  },
};
