import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { classesPresent } from '../../portfolios/exposures/bank-exposures';
import type { RunSettings } from '../../settings/settings';
import { isJoint, type LeadMethod, leadOf } from '../../vocabulary/methods';
import type { ClassOrAll } from '../../vocabulary/risk-classes';
import { type FactorSubject, WHOLE_MONTH, wholeClass } from '../../vocabulary/subject';
import { inClass, into, type Stage, type StoredRun, type Task, tasksOf } from '../contract/stage';
import { scoreOutcomes } from '../outcomes/score-outcomes';
import { scoredBy, type ScoredVar } from '../outcomes/scored';
import { leadingTotals } from './leading-method';

type Part = FactorSubject<ClassOrAll>;

interface Input {
  readonly riskClass: ClassOrAll;
  readonly method: LeadMethod;
  /**
   * The method's ten-day totals. A bank has one for each class where they are to be added up, and
   * otherwise one.
   */
  readonly totals: readonly Row<'var'>[];
  readonly outcomes: readonly Row<'outcomes'>[];
}

/** A joint model has a task for the classes together. The department's method has none, so every class is needed. */
function sourcesOf(tasks: readonly Task[], settings: RunSettings, { riskClass }: Part): Task[] {
  const all = leadingTotals(tasks, settings);
  return riskClass === ALL && !isJoint(settings.headline) ? all : inClass(all, riskClass);
}

/**
 * Stores the VaR that leads the report, for the system and each bank, with what last month's positions
 * lost. Everything that quotes the headline reads these rows. Each class has its own task, so that a
 * run in which one class fails still shows the others.
 */
export const headline: Stage<Part, Input, null> = {
  id: 'headline',
  name: 'headline',

  plan: (run, planned) =>
    tasksOf(planned, scoreOutcomes).flatMap((outcomes) =>
      [...classesPresent(run).map(wholeClass), WHOLE_MONTH].map((subject) => ({
        subject,
        needs: [...sourcesOf(planned, run.settings, subject), outcomes],
      })),
    ),

  async read(run, subject) {
    const [{ riskClass }, method] = [subject, leadOf(run.settings)];
    return {
      riskClass,
      method,
      totals: await run.rows('var', sourcesOf(run.tasks, run.settings, subject), {
        method,
        factor: ALL,
        horizon_days: 10,
      }),
      outcomes: await run.rows('outcomes', tasksOf(run.tasks, scoreOutcomes), {
        factor: ALL,
        ...(riskClass !== ALL && { risk_class: riskClass }),
      }),
    };
  },

  compute({ riskClass, method, totals, outcomes }) {
    const outcomesOf = groupBy(outcomes, (row) => row.bank);
    const isOwn = (row: ScoredVar): boolean => row.risk_class === riskClass;
    const rows = [...groupBy(totals, (row) => row.bank)].map(([bank, parts]) => {
      const scored = outcomesOf.get(bank) ?? [];
      return {
        bank,
        risk_class: riskClass,
        method,
        confidence: parts[0].confidence,
        var: sumOf(parts, (part) => part.var),
        // The loss does not depend on the method, so it is known even in a method's first month.
        loss: scored.find(isOwn)?.loss ?? null,
        scored_var: scoredBy(method, scored).find(isOwn)?.var ?? null,
      };
    });
    return { output: null, tables: [into('headline_figures', rows)] };
  },
};

/** A run's stored headline: all of its rows, or those with these values. */
export function storedHeadline(
  run: StoredRun,
  like?: Partial<Row<'headline_figures'>>,
): Promise<Row<'headline_figures'>[]> {
  return run.rows('headline_figures', tasksOf(run.tasks, headline), like);
}
