import {
  type CurveHistory,
  fillCurveGaps,
  type FilledCurveHistory,
} from '../../engine/rates/curve-history';
import { leastCurveMonths } from '../../engine/rates/curve-model';
import { LEAST_TENORS } from '../../engine/rates/nelson-siegel';
import { Refusal } from '../../engine/refusal';
import { yields } from '../../ingest/dataset-kinds';
import { rateChoicesFor } from '../../settings/sections/rates';
import type { CurveClass } from '../../vocabulary/risk-classes';
import type { FactorSubject } from '../../vocabulary/subject';
import { perRun, type RunInputs } from '../run-inputs';

export type CurveFactor = FactorSubject<CurveClass>;

export const rateSubject = (factor: string): CurveFactor => ({ riskClass: 'rates', factor });

/** The currency whose yield curve values this currency's ladders: its proxy, or else itself. */
export function curveCurrency(run: RunInputs, currency: string): string {
  return run.settings.rates.proxies[currency] ?? currency;
}

/** The curves quoted for a currency in the run's window, with their gaps filled. */
export const quotedCurves = perRun((run, currency: string): FilledCurveHistory => {
  const quotes = run.input(yields).filter((row) => row.currency === currency);
  return fillCurveGaps(quotes, run.month, run.settings.historyMonths);
});

/** Why a history cannot be modelled, if it cannot. */
export function objectionToCurves(
  run: RunInputs,
  { months, tenorsYears }: FilledCurveHistory,
  least: { months: number; tenors: number },
): string | undefined {
  if (months.length === 0) return `has no usable yields for ${run.month}`;
  if (months.at(-1) !== run.month) return `ends in ${months.at(-1)}, before ${run.month}`;
  if (months.length < least.months) {
    const cut = months.length === run.settings.historyMonths ? ' (historyMonths)' : '';
    return `has ${months.length} months${cut}, and the model needs ${least.months}`;
  }
  if (tenorsYears.length < least.tenors) {
    return `has ${tenorsYears.length} usable tenors, and the model needs ${least.tenors}`;
  }
  return undefined;
}

export function curveRefusal(run: RunInputs, currency: string, objection: string): Refusal {
  const source = curveCurrency(run, currency);
  const role = source === currency ? '' : `, the proxy for ${currency},`;
  const example = `${currency}: ${[currency, source].includes('USD') ? 'EUR' : 'USD'}`;
  return new Refusal(
    `The ${source} yield curve${role} ${objection}. Load a fuller ${source} history, or name ` +
      `another currency's curve in the setting rates.proxies, such as ${example}.`,
  );
}

/** The curves that value a currency, and why they cannot be modelled, if they cannot. */
export function curvesToFit(run: RunInputs, currency: string): [CurveHistory, string | undefined] {
  const filled = quotedCurves(run, curveCurrency(run, currency));
  const { backtestMonths } = rateChoicesFor(run.settings.rates, currency);
  const least = { months: leastCurveMonths(backtestMonths), tenors: LEAST_TENORS };
  const { months, tenorsYears, yields } = filled;
  const moves = yields.some((curve) => curve.some((rate, j) => rate !== yields[0][j]));
  const stale = moves ? undefined : 'is the same in every month, so it shows no risk to estimate';
  return [{ months, tenorsYears, yields }, objectionToCurves(run, filled, least) ?? stale];
}
