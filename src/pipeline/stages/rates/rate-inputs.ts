import { sum } from '../../../engine/numerics/moments';
import { fillCurveGaps, type FilledCurveHistory } from '../../../engine/rates/curve-history';
import type { Ladder } from '../../../engine/rates/maturity-bands';
import { Refusal } from '../../../engine/refusal';
import { rateExposures, yields } from '../../../ingest/dataset-kinds';
import { rateChoicesFor } from '../../../settings/sections/rates';
import type { RunInputs } from '../../stage';
import { rateLadders } from '../positions';

export const rateSubject = (currency: string): string => `rates/${currency}`;
export const subjectCurrency = (subject: string): string => subject.slice('rates/'.length);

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

export function isHeld(run: RunInputs, currency: string): boolean {
  return run
    .input(rateExposures)
    .some((row) => row.currency === currency && (row.long !== 0 || row.short !== 0));
}

/** One bank's position in one currency, in NT$ thousands. */
export interface RatePosition {
  readonly bank: string;
  /** Long + short. */
  readonly exposure: number;
  /** Long + short in each band. */
  readonly gross: Ladder;
  /** What is valued: by default long − short. */
  readonly ladder: Ladder;
}

/** The system's position and then every bank's, as the setting `position` defines it. */
export function ratePositions(run: RunInputs, currency: string): RatePosition[] {
  const { position } = rateChoicesFor(run.settings.rates, currency);
  return rateLadders(run, currency).map(({ bank, long, short, reportedNet }) => {
    const gross = long.map((amount, band) => amount + short[band]);
    const net = long.map((amount, band) => amount - short[band]);
    const ladder = { net, reportedNet, gross }[position];
    if (ladder === null) {
      throw new Refusal(
        `The ${currency} ladder of ${bank} has a band with no reported net. Fill it in, or change ` +
          `the setting rates.position from reportedNet.`,
      );
    }
    return { bank, exposure: sum(gross), gross, ladder };
  });
}
