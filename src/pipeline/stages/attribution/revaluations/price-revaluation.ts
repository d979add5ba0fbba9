import { ALL } from '../../../../engine/codes';
import type { Stage, StoredRun } from '../../../stage';
import { classExposures } from '../../positions';
import {
  factorReturns,
  priceClasses,
  type PriceSubject,
  subjectOf,
} from '../../prices/price-series';
import { varFactor } from '../../prices/var-factor';
import { varPortfolio } from '../../prices/var-portfolio';
import { varFigures, type VarRow } from '../../result-tables';
import { asLastMonth, type Revaluation, type Revalued, unlessRefused } from './revaluation';

// The FX and equity VaRs are revalued by giving last month's `var` tasks other inputs.

/** A task's input with this month's positions, and the same with this month's returns as well. */
type Steps<Input> = readonly [repositioned: Input, moved: Input];

type InputOf<S> = S extends Stage<infer Input, null> ? Input : never;

function hasVarTask(run: StoredRun, subject: PriceSubject): boolean {
  return run.tasks.some((task) => task.stage === 'var' && task.subject === subjectOf(subject));
}

function todaysReturns(
  run: StoredRun,
  previous: StoredRun,
  factor: PriceSubject,
): number[] | undefined {
  return unlessRefused(() => asLastMonth(run, previous, (month) => factorReturns(month, factor)));
}

/** Parameters that break down on the new month have no market effect: replacing them is the change. */
function revalue<Input>(
  stage: Stage<Input, null>,
  [repositioned, moved]: Steps<Input>,
): Revalued[] {
  const monthly = (input: Input): VarRow[] =>
    stage
      .compute(input, '')
      .tables.flatMap(({ table, rows }) => (table === varFigures.name ? (rows as VarRow[]) : []))
      .filter((row) => row.horizon_days === 20);
  const before = monthly(repositioned);
  const after = unlessRefused(() => monthly(moved)) ?? before;
  return before.map(({ bank, factor, method, var: amount }, i) => ({
    bank,
    factor,
    method,
    repositioned: amount,
    marketEffect: after[i].var - amount,
  }));
}

export const factorRevaluation: Revaluation<Steps<InputOf<typeof varFactor>>[]> = {
  async read(run, previous, subject) {
    const riskClass = priceClasses.find((name) => subject === `${name}/${ALL}`);
    if (!riskClass) return null;
    const { factors, banks } = classExposures(run, riskClass);
    const steps: Steps<InputOf<typeof varFactor>>[] = [];
    for (const [column, code] of factors.entries()) {
      const factor = { riskClass, factor: code };
      if (!hasVarTask(previous, factor)) continue;
      const earlier = await varFactor.read(previous, subjectOf(factor));
      if (!earlier.model) continue;
      const exposures = banks.map(({ bank, amounts }) => ({ bank, exposure: amounts[column] }));
      const returns = todaysReturns(run, previous, factor) ?? earlier.model.returns;
      steps.push([
        { ...earlier, exposures },
        { ...earlier, exposures, model: { ...earlier.model, returns } },
      ]);
    }
    return steps;
  },
  compute: (steps) => steps.flatMap((each) => revalue(varFactor, each)),
};

export const portfolioRevaluation: Revaluation<Steps<InputOf<typeof varPortfolio>>> = {
  async read(run, previous, subject) {
    const riskClass = priceClasses.find((name) => subject === `${name}/${ALL}`);
    if (!riskClass || !hasVarTask(previous, { riskClass, factor: ALL })) return null;
    const earlier = {
      ...(await varPortfolio.read(previous, subject)),
      exposures: classExposures(run, riskClass),
    };
    const today = earlier.factors.map((factor) =>
      todaysReturns(run, previous, { riskClass, factor }),
    );
    const returns = today.map((series, i) => series ?? earlier.returns[i]);
    return [earlier, { ...earlier, returns }];
  },
  compute: (steps) =>
    revalue(varPortfolio, steps).filter(
      ({ factor }) => factor === ALL || steps[0].factors.includes(factor),
    ),
};
