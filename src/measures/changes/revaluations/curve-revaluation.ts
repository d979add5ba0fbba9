import { CurveSimulation } from '../../../engine/rates/curve-simulation';
import {
  fitNelsonSiegel,
  fitNelsonSiegelAt,
  LEAST_TENORS,
  type NelsonSiegelCurve,
} from '../../../engine/rates/nelson-siegel';
import { rateCurrencies } from '../../../portfolios/exposures/positions';
import { ratePositions } from '../../../portfolios/exposures/rate-positions';
import {
  curveCurrency,
  objectionToCurves,
  quotedCurves,
  rateSubject,
} from '../../../portfolios/markets/curve-series';
import type { RunInputs } from '../../../portfolios/run-inputs';
import {
  type ChosenCurveModel,
  type CurveValuation,
  readCurveValuation,
} from '../../var/rates/curve-valuation';
import { varCurve } from '../../var/rates/var-curve';
import { asLastMonth, type Revaluation } from './revaluation';

/** Last month's valuation and draws, with this month's positions. */
interface Input extends CurveValuation {
  readonly model: ChosenCurveModel;
  readonly seed: string;
  /** Null when there is no curve for this month, and so no position either. */
  readonly today: NelsonSiegelCurve | null;
}

/** The department's rate VaR: last month's VAR, started from last month's curve and from today's. */
export const curveRevaluation: Revaluation<Input[]> = {
  async read(run, previous, subject) {
    if (subject.riskClass !== 'rates') return null;
    const inputs: Input[] = [];
    for (const currency of rateCurrencies(run).filter((c) =>
      rateCurrencies(previous).includes(c),
    )) {
      const { model, ...valuation } = await readCurveValuation(
        previous,
        rateSubject(currency),
        'full',
      );
      if (!model) continue;
      inputs.push({
        ...valuation,
        ...(await previous.output(varCurve, rateSubject(currency))),
        model,
        positions: asLastMonth(run, previous, (month) => ratePositions(month, currency)),
        today: asLastMonth(run, previous, (month) => todaysCurve(month, currency, model)),
      });
    }
    return inputs;
  },

  compute: (inputs) =>
    inputs.flatMap(({ currency, model, positions, draws, confidence, seed, today }) => {
      const simulation = new CurveSimulation(
        model.dynamics,
        model.history.tenorsYears,
        draws,
        seed,
      );
      const ladders = positions.map(({ ladder }) => ladder);
      const last = model.curves[model.curves.length - 1];
      const [before, after] = [last, today ?? last].map((curve) =>
        simulation.forecast(curve, ladders, 1 - confidence).map((tail) => Math.max(0, tail.var)),
      );
      return positions.map(({ bank }, i) => ({
        bank,
        factor: currency,
        method: 'univariate' as const,
        repositioned: before[i],
        marketEffect: after[i] - before[i],
      }));
    }),
};

function todaysCurve(
  run: RunInputs,
  currency: string,
  model: ChosenCurveModel,
): NelsonSiegelCurve | null {
  const history = quotedCurves(run, curveCurrency(run, currency));
  if (objectionToCurves(run, history, { months: 1, tenors: LEAST_TENORS })) return null;
  const yields = history.yields[history.yields.length - 1];
  const sharedLambda = model.dynamics.covariance.length === 3;
  return sharedLambda
    ? fitNelsonSiegelAt(model.curves[0].lambda, history.tenorsYears, yields)
    : fitNelsonSiegel(history.tenorsYears, yields);
}
