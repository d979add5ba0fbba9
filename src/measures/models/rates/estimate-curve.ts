import type { CurveHistory } from '../../../engine/rates/curve-history';
import {
  type CurveModelOptions,
  fitCurveModels,
  heldOutLength,
} from '../../../engine/rates/curve-model';
import { rateCurrencies } from '../../../portfolios/exposures/positions';
import { isHeld } from '../../../portfolios/exposures/rate-positions';
import {
  curveCurrency,
  type CurveFactor,
  curveRefusal,
  curvesToFit,
  rateSubject,
} from '../../../portfolios/markets/curve-series';
import { isStandIn } from '../../../portfolios/markets/stand-ins';
import type { RunInputs } from '../../../portfolios/run-inputs';
import { rateChoicesFor } from '../../../settings/sections/rates';
import { raised } from '../../../vocabulary/note';
import { into, notesOn, type Stage } from '../../contract/stage';
import { note } from '../notes';
import { curveParameterRows } from './curve-parameters';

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

function needsCurve(run: RunInputs, currency: string): boolean {
  return isHeld(run, currency) && !isStandIn(run, rateSubject(currency));
}

/** Fits each month's curve, and the VAR by both estimators. It never sees an exposure. */
export const estimateCurve: Stage<CurveFactor, Input, EstimatedCurves> = {
  id: 'estimate-curve',
  name: 'estimate',

  plan: (run) =>
    rateCurrencies(run)
      .filter(
        (currency) => needsCurve(run, currency) || curvesToFit(run, currency)[1] === undefined,
      )
      .map((currency) => ({ subject: rateSubject(currency), needs: [] })),

  read(run, subject) {
    const currency = subject.factor;
    const [history, objection] = curvesToFit(run, currency);
    if (objection !== undefined) throw curveRefusal(run, currency, objection);
    const choices = rateChoicesFor(run.settings.rates, currency);
    const { robust, trim, sharedLambda, backtestMonths, backtestRobust, backtestTrim } = choices;
    const options = { robust, trim, sharedLambda, backtestMonths, backtestRobust, backtestTrim };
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
