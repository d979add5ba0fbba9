import { addMonths, type Month, monthRange, monthsBetween } from '../calendar/month';
import { fillCurveGaps, type YieldQuote } from '../rates/curve-history';
import { bandSensitivities, bandYields, type Ladder, ladderLoss } from '../rates/maturity-bands';
import { Refusal } from '../refusal';
import { monthlyMethods } from './methods';
import type { MonthlyMethodOptions, Past } from './methods/monthly-method';

/** The walk-forward record always tests the 99% VaR. */
export const RECORD_TAIL = 0.01;

/** A long position in a price, or a ladder (as fractions of its exposure) on a curve. */
export type WalkedSeries =
  | { readonly factor: string; readonly prices: readonly { month: Month; price: number }[] }
  | { readonly factor: string; readonly quotes: readonly YieldQuote[]; readonly ladder: Ladder };

export interface WalkOptions extends MonthlyMethodOptions {
  /** The month-ends that each forecast may see. */
  readonly windowMonths: number;
  /** Names from `monthlyMethods`. */
  readonly methods: readonly string[];
  readonly seed: string;
}

/** One month's forecast and realised loss, as fractions of the exposure. */
export interface WalkStep {
  readonly factor: string;
  /** The month of the loss. The forecast was made at the end of the month before. */
  readonly month: Month;
  readonly method: string;
  readonly var: number;
  readonly es: number;
  readonly loss: number;
}

/** The months that follow a full window, and are quoted both at their start and at their end. */
export function scoredMonths(series: WalkedSeries, windowMonths: number): Month[] {
  const quoted = new Set(('prices' in series ? series.prices : series.quotes).map((q) => q.month));
  const months = [...quoted].sort();
  return months.filter(
    (month) => monthsBetween(months[0], month) >= windowMonths && quoted.has(addMonths(month, -1)),
  );
}

/** Forecasts each of `months` by every method, from the window that ends the month before. */
export function walkForward(
  series: WalkedSeries,
  options: WalkOptions,
  months = scoredMonths(series, options.windowMonths),
): WalkStep[] {
  const { factor } = series;
  const methods = monthlyMethods.filter(({ name }) => options.methods.includes(name));
  return months.flatMap((month) => {
    try {
      const past = pastAt(series, addMonths(month, -1), options.windowMonths);
      const loss = lossIn(series, month, options.windowMonths);
      if (past === undefined || loss === undefined) return [];
      const seed = `${options.seed}/${factor}/${month}`;
      const request = { ...options, tailProbability: RECORD_TAIL, seed };
      return methods.map(({ name, forecast }) => {
        const tail = forecast(past, request);
        if (!Number.isFinite(tail.var + tail.es)) throw new Refusal(`${name} gave no finite VaR.`);
        return { factor, month, method: name, var: tail.var, es: tail.es, loss };
      });
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`${factor}, ${month}: ${error.message}`) : error;
    }
  });
}

/** Undefined when a curve's only quotes in `last` are of tenors that are dropped. */
function pastAt(series: WalkedSeries, last: Month, windowMonths: number): Past | undefined {
  if ('prices' in series) {
    const prices = new Map(series.prices.map(({ month, price }) => [month, price]));
    const window = monthRange(addMonths(last, 1 - windowMonths), last).map((month) => {
      const price = prices.get(month);
      if (price === undefined) throw new Refusal(`there is no price for ${month}.`);
      return price;
    });
    return { losses: window.slice(1).map((price, t) => -Math.log(price / window[t])) };
  }
  const history = fillCurveGaps(series.quotes, last, windowMonths);
  if (history.months.at(-1) !== last) return undefined;
  const levels = history.yields.map((curve) => bandYields(history.tenorsYears, curve));
  const sensitivities = bandSensitivities(series.ladder, levels[levels.length - 1]);
  const losses = levels
    .slice(1)
    .map((level, t) => sensitivities.reduce((sum, s, i) => sum + s * (level[i] - levels[t][i]), 0));
  return { losses, rates: { history, ladder: series.ladder } };
}

function lossIn(series: WalkedSeries, month: Month, windowMonths: number): number | undefined {
  if ('prices' in series) return pastAt(series, month, 2)?.losses[0];
  const { months, tenorsYears, yields } = fillCurveGaps(series.quotes, month, windowMonths);
  if (months.at(-1) !== month || months.length < 2) return undefined;
  const [before, after] = yields.slice(-2).map((curve) => bandYields(tenorsYears, curve));
  return ladderLoss(series.ladder, before, after);
}
