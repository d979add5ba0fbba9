import { fillCurveGaps, type FilledCurveHistory } from '../../../engine/rates/curve-history';
import { Refusal } from '../../../engine/refusal';
import { yields } from '../../../ingest/dataset-kinds';
import type { CurveClass } from '../../../vocabulary/risk-classes';
import type { FactorSubject } from '../../../vocabulary/subject';
import type { RunInputs } from '../../stage';

export type CurveFactor = FactorSubject<CurveClass>;

export const rateSubject = (factor: string): CurveFactor => ({ riskClass: 'rates', factor });

/** The currency whose curve values this one's ladders: its proxy, or else itself. */
export function curveCurrency(run: RunInputs, currency: string): string {
  return run.settings.rates.proxies[currency] ?? currency;
}

/** The curves quoted for a currency in the run's window, with their gaps filled. */
export function quotedCurves(run: RunInputs, currency: string): FilledCurveHistory {
  const quotes = run.input(yields).filter((row) => row.currency === currency);
  return fillCurveGaps(quotes, run.month, run.settings.historyMonths);
}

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
