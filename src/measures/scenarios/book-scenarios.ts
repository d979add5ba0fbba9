import { ALL } from '../../engine/codes';
import { sumOf } from '../../engine/numerics/moments';
import { type BookInput, bookOf, readBook } from '../../portfolios/book/book-input';
import { bookPortfolio } from '../../portfolios/book/book-portfolio';
import type { Portfolio } from '../../portfolios/portfolio';
import type { Shock } from '../../portfolios/shock';
import { forEachClass } from '../../vocabulary/risk-classes';
import { type LedgerSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import {
  hasTask,
  into,
  planBooks,
  type Stage,
  type StoredRun,
  type Task,
  tasksOf,
} from '../contract/stage';
import { estimateJoint } from '../models/joint/estimate-joint';
import { bookVarStage } from '../trading-book/book-var';
import { applyScenarios, scenarioChoices } from './apply-scenarios';
import { bookHistory, type MonthlyScenarios } from './book-history';
import { type ScenarioChoices, scenariosOn } from './catalogue';
import { scenarioRow, shockOn } from './scenario';

interface ScenarioInput extends BookInput {
  readonly choices: ScenarioChoices;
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

/** The losses of the currencies that lose, each curve shocked alone, with no credit for those that gain. */
function grossLoss(part: Pick<Portfolio, 'lossUnder'>, { factors, moves }: Shock): number {
  const curves = new Set(factors.flatMap(({ factor, band }) => (band === null ? [] : factor)));
  return sumOf([...curves], (currency) =>
    Math.max(
      0,
      part.lossUnder({
        factors,
        moves: moves.map((move, i) => (factors[i].factor === currency ? move : 0)),
      }),
    ),
  );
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
    choices: scenarioChoices(run),
    monthly: await readMonthly(run),
  }),
  compute(input) {
    const { bank, monthly } = input;
    const book = bookPortfolio(bookOf(input), input.settings.staleDays);
    const proxies = forEachClass((name) => ({
      ...input.choices.proxies[name],
      ...book.proxies[name],
    }));
    const choices = { ...input.choices, proxies };
    const scenarios = scenariosOn(book, choices, bookHistory(book, monthly, choices));
    const list = scenarios.map((scenario, i) => ({
      bank,
      ...scenarioRow(scenario, i),
      first_month: scenario.episode?.[0] ?? null,
      last_month: scenario.episode?.[1] ?? null,
    }));
    const parts = [{ ...book, riskClass: ALL } as const, ...book.parts];
    const losses = scenarios.flatMap((scenario) => {
      const shock = shockOn(scenario, book);
      return (shock ? parts : []).map((part) => ({
        bank,
        scenario: scenario.name,
        asset_class: part.riskClass,
        loss: part.lossUnder(shock!),
        gross_loss: scenario.family === 'basel' ? grossLoss(part, shock!) : null,
      }));
    });
    return {
      output: null,
      tables: [into('book_scenarios', list), into('book_scenario_losses', losses)],
    };
  },
};
