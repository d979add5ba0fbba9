import { classParts, wholeBook } from '../../engine/book/analysis/book-var';
import { DailyReplay } from '../../engine/book/analysis/replay';
import type { Month } from '../../engine/calendar/month';
import type { UserScenarioRow } from '../../ingest/dataset';
import { userScenarios } from '../../ingest/dataset-kinds';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { type LedgerSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { hasTask, into, type Stage, type StoredRun, type Task, tasksOf } from '../contract/stage';
import { estimateJoint } from '../models/joint/estimate-joint';
import { applyScenarios } from './apply-scenarios';
import { eachEventOnce } from './crisis-scenarios';
import { scenarioRow } from './scenario';
import { type BookInput, bookOf, planBooks, readBook } from '../../portfolios/book/book-input';
import { bookVarStage } from '../trading-book/book-var';
import type { MonthlyScenarios } from './book-scenario';
import { bookHistoricalScenarios } from './book-history';
import { ScenarioFactors } from '../../portfolios/book/book-portfolio';
import { bookSupervisoryScenarios } from './book-supervisory';
import { bookUserScenarios } from './book-users';

interface ScenarioInput extends BookInput {
  readonly month: Month;
  readonly sizes: ScenarioSettings;
  readonly usersRows: readonly UserScenarioRow[];
  readonly monthly: MonthlyScenarios;
}

function monthlyTasks(tasks: readonly Task[]): Task[] {
  return hasTask(tasks, applyScenarios, WHOLE_MONTH)
    ? tasksOf(tasks, applyScenarios, estimateJoint)
    : [];
}

async function readMonthly(run: StoredRun): Promise<MonthlyScenarios> {
  const tasks = monthlyTasks(run.tasks);
  if (tasks.length === 0) return { factors: [], list: [], moves: [] };
  const list = await run.rows('scenarios', tasks);
  const wanted = new Set(
    list.flatMap(({ scenario, family }) =>
      ['history', 'crisis', 'user'].includes(family) ? scenario : [],
    ),
  );
  return {
    factors: (await run.output(estimateJoint, WHOLE_MONTH)).factors,
    list,
    moves: (await run.rows('scenario_moves', tasks)).filter(({ scenario }) => wanted.has(scenario)),
  };
}

/** Revalues one bank's book under the supervisory, the historical and the users' scenarios. */
export const bookScenarioStage: Stage<LedgerSubject, ScenarioInput, null> = {
  id: 'book-scenarios',
  name: 'book-scenarios',
  plan: (run, planned) =>
    planBooks(run, bookVarStage).map(({ subject, needs }) => ({
      subject,
      needs: [...needs, ...monthlyTasks(planned)],
    })),
  read: async (run, subject) => ({
    ...readBook(run, subject),
    month: run.month,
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
    const all = [
      ...bookSupervisoryScenarios(factors, parts[0], sizes),
      ...bookHistoricalScenarios(factors, parts[0].portfolio, replay, monthly, sizes, input.month),
      ...bookUserScenarios(factors, usersRows, monthly),
    ];
    const scenarios = eachEventOnce(all, sizes.spells, ({ lossOf }) => lossOf !== undefined);
    const list = scenarios.map(({ episode, lossOf, ...scenario }, i) => ({
      bank,
      ...scenarioRow(scenario, i, lossOf !== undefined),
      first_month: episode?.[0] ?? null,
      last_month: episode?.[1] ?? null,
    }));
    const losses = scenarios.flatMap(({ name, lossOf, grossLossOf }) =>
      lossOf
        ? parts.map((part) => ({
            bank,
            scenario: name,
            asset_class: part.assetClass,
            loss: lossOf(part),
            gross_loss: grossLossOf?.(part) ?? null,
          }))
        : [],
    );
    return {
      output: null,
      tables: [into('book_scenarios', list), into('book_scenario_losses', losses)],
    };
  },
};
