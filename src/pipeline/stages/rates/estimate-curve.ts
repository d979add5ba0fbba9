import type { CurveHistory } from '../../../engine/rates/curve-history';
import {
  type CurveModelOptions,
  fitCurveModels,
  heldOutLength,
  leastCurveMonths,
} from '../../../engine/rates/curve-model';
import { LEAST_TENORS } from '../../../engine/rates/nelson-siegel';
import { rateChoicesFor } from '../../../settings/sections/rates';
import { note, raised } from '../../../vocabulary/notes';
import { into, notesOn, type RunInputs, type Stage } from '../../stage';
import { rateCurrencies } from '../positions';
import { curveParameterRows } from './curve-parameters';
import {
  curveCurrency,
  type CurveFactor,
  curveRefusal,
  objectionToCurves,
  quotedCurves,
  rateSubject,
} from './rate-inputs';
import { isHeld } from './rate-positions';

interface Input {
  readonly currency: string;
  readonly source: string;
  readonly history: CurveHistory;
  readonly options: CurveModelOptions;
}

export interface EstimatedCurves {
  /** The observed yields that were fitted, with their gaps filled. */
  readonly history: CurveHistory;
  readonly heldOutMonths: number;
}

function curvesToFit(run: RunInputs, currency: string): [CurveHistory, string | undefined] {
  const filled = quotedCurves(run, curveCurrency(run, currency));
  const { backtestMonths } = rateChoicesFor(run.settings.rates, currency);
  const least = { months: leastCurveMonths(backtestMonths), tenors: LEAST_TENORS };
  const { months, tenorsYears, yields } = filled;
  const moves = yields.some((curve) => curve.some((rate, j) => rate !== yields[0][j]));
  const stale = moves ? undefined : 'is the same in every month, so it shows no risk to estimate';
  return [{ months, tenorsYears, yields }, objectionToCurves(run, filled, least) ?? stale];
}

/** Fits each month's curve, and the VAR by both estimators. It never sees an exposure. */
export const estimateCurve: Stage<CurveFactor, Input, EstimatedCurves> = {
  id: 'estimate-curve',
  name: 'estimate',

  plan: (run) =>
    rateCurrencies(run)
      .filter((currency) => isHeld(run, currency) || curvesToFit(run, currency)[1] === undefined)
      .map((currency) => ({ subject: rateSubject(currency), needs: [] })),

  read(run, subject) {
    const currency = subject.factor;
    const [history, objection] = curvesToFit(run, currency);
    if (objection !== undefined) throw curveRefusal(run, currency, objection);
    const choices = rateChoicesFor(run.settings.rates, currency);
    const { robust, trim, sharedLambda, backtestMonths } = choices;
    const options = { robust, trim, sharedLambda, backtestMonths };
    return { currency, source: curveCurrency(run, currency), history, options };
  },

  compute({ currency, source, history, options }, seed) {
    const heldOutMonths = heldOutLength(history.months.length, options.backtestMonths);
    const models = fitCurveModels(history, { ...options, backtestMonths: heldOutMonths }, seed);
    const heldOut = { months: heldOutMonths, asked: options.backtestMonths };
    const notes = raised(
      source !== currency && note('proxy/curve', currency, source),
      heldOut.months < heldOut.asked && note('short_history', history.months.length, heldOut),
    );
    return {
      output: { history, heldOutMonths },
      tables: [
        into('parameters', curveParameterRows(currency, history.months, models)),
        notesOn(rateSubject(currency), notes),
      ],
    };
  },
};
