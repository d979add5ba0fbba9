import type { CurveHistory } from '../../../engine/rates/curve-history';
import {
  type CurveModelOptions,
  fitCurveModels,
  heldOutLength,
  leastCurveMonths,
} from '../../../engine/rates/curve-model';
import { LEAST_TENORS } from '../../../engine/rates/nelson-siegel';
import { rateChoicesFor } from '../../../settings/sections/rates';
import type { RunInputs, Stage } from '../../stage';
import { rateCurrencies } from '../positions';
import { type ModelNoteRow, modelNotes, parameters } from '../result-tables';
import { curveParameterRows } from './curve-parameters';
import {
  curveCurrency,
  curveRefusal,
  objectionToCurves,
  quotedCurves,
  rateSubject,
  subjectCurrency,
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
export const estimateCurve: Stage<Input, EstimatedCurves> = {
  id: 'estimate-curve',
  name: 'estimate',

  plan: (run) =>
    rateCurrencies(run)
      .filter((currency) => isHeld(run, currency) || curvesToFit(run, currency)[1] === undefined)
      .map((currency) => ({ subject: rateSubject(currency), needs: [] })),

  read(run, subject) {
    const currency = subjectCurrency(subject);
    const [history, objection] = curvesToFit(run, currency);
    if (objection !== undefined) throw curveRefusal(run, currency, objection);
    const choices = rateChoicesFor(run.settings.rates, currency);
    const { robust, trim, sharedLambda, backtestMonths } = choices;
    const options = { robust, trim, sharedLambda, backtestMonths };
    return { currency, source: curveCurrency(run, currency), history, options };
  },

  compute(input, seed) {
    const { currency, history, options } = input;
    const heldOutMonths = heldOutLength(history.months.length, options.backtestMonths);
    const models = fitCurveModels(history, { ...options, backtestMonths: heldOutMonths }, seed);
    return {
      output: { history, heldOutMonths },
      tables: [
        parameters.with(curveParameterRows(currency, history.months, models)),
        modelNotes.with(notesOn(input, heldOutMonths)),
      ],
    };
  },
};

function notesOn({ currency, source, history, options }: Input, heldOut: number): ModelNoteRow[] {
  const about = { risk_class: 'rates', factor: currency, severity: 'warning' } as const;
  const notes: ModelNoteRow[] = [];
  if (source !== currency) {
    notes.push({
      ...about,
      code: 'proxy',
      message: `${currency} ladders are valued on the ${source} yield curve, as the settings ask.`,
      message_zh: `依設定，${currency} 利率部位以 ${source} 殖利率曲線替代評價。`,
    });
  }
  if (heldOut < options.backtestMonths) {
    const months = history.months.length;
    notes.push({
      ...about,
      code: 'short_history',
      message: `The curve has only ${months} months, so the backtest and the stress VaR cover ${heldOut} months instead of ${options.backtestMonths}.`,
      message_zh: `殖利率曲線僅有 ${months} 個月的資料，回顧測試與壓測 VaR 改採 ${heldOut} 個月（原設定 ${options.backtestMonths} 個月）。`,
    });
  }
  return notes;
}
