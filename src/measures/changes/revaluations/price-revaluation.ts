import type { NewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { unlessRefused } from '../../../engine/refusal';
import { isPriceClass } from '../../../vocabulary/risk-classes';
import { wholeClass } from '../../../vocabulary/subject';
import { hasTask, rowsOf, type Stage, type StoredRun } from '../../contract/stage';
import { classExposures } from '../../../portfolios/exposures/positions';
import { factorReturns, type PriceFactor } from '../../../portfolios/markets/price-series';
import { varFactor } from '../../var/prices/var-factor';
import { varPortfolio } from '../../var/prices/var-portfolio';
import { asLastMonth, type Revaluation, type Revalued } from './revaluation';

// The FX and equity VaRs are revalued by giving last month's `var` tasks other inputs.

/** A task's input with this month's positions, and the same with this month's returns as well. */
type Steps<Input> = readonly [repositioned: Input, moved: Input];

type InputOf<S> = S extends Stage<PriceFactor, infer Input, null> ? Input : never;

function todaysReturns(
  run: StoredRun,
  previous: StoredRun,
  factor: PriceFactor,
): number[] | undefined {
  return unlessRefused(() => asLastMonth(run, previous, (month) => factorReturns(month, factor)));
}

/**
 * If last month's parameters fail on the new returns, the market effect is 0, and the model effect
 * takes the rest.
 */
function revalue<Input>(
  stage: Stage<PriceFactor, Input, null>,
  [repositioned, moved]: Steps<Input>,
): Revalued[] {
  const monthly = (input: Input): NewRow<'var'>[] =>
    rowsOf(stage.compute(input, ''), 'var').filter((row) => row.horizon_days === 20);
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
  async read(run, previous, { riskClass }) {
    if (riskClass === ALL || !isPriceClass(riskClass)) return null;
    const { factors, banks } = classExposures(run, riskClass);
    const steps: Steps<InputOf<typeof varFactor>>[] = [];
    for (const [column, code] of factors.entries()) {
      const factor = { riskClass, factor: code };
      if (!hasTask(previous.tasks, varFactor, factor)) continue;
      const earlier = await varFactor.read(previous, factor);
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
  async read(run, previous, { riskClass }) {
    if (riskClass === ALL || !isPriceClass(riskClass)) return null;
    const subject = wholeClass(riskClass);
    if (!hasTask(previous.tasks, varPortfolio, subject)) return null;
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
