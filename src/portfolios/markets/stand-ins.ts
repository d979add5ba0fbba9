import type { Row } from '../../db/rows';
import { sumOf } from '../../engine/numerics/moments';
import { unlessRefused } from '../../engine/refusal';
import { factorOf, type HeldRow } from '../../ingest/dataset';
import { exposureKind } from '../../ingest/dataset-kinds';
import { isPriceClass, type RiskClass } from '../../vocabulary/risk-classes';
import { type FactorSubject, subjectCode } from '../../vocabulary/subject';
import { type BankExposures, classesPresent, portfoliosOf } from '../exposures/bank-exposures';
import { perRun, type RunInputs } from '../run-inputs';
import { curvesToFit } from './curve-series';
import { objectionToFactor } from './price-series';

const isUsable = (run: RunInputs, { riskClass, factor }: FactorSubject): boolean =>
  (isPriceClass(riskClass)
    ? objectionToFactor(run, { riskClass, factor })
    : curvesToFit(run, factor)[1]) === undefined;

/**
 * A factor that is held and has no usable market data, but is so small (`standInShare`) that it
 * borrows another factor's risk instead of failing the run.
 */
export interface StandIn extends FactorSubject {
  /**
   * Its share of the class's gross exposure: in the system's total or over the listed banks,
   * whichever is larger.
   */
  readonly share: number;
}

export const standIns = perRun((run): readonly StandIn[] =>
  classesPresent(run).flatMap((riskClass) => ofClass(run, riskClass)),
);

export function isStandIn(run: RunInputs, subject: FactorSubject): boolean {
  return standIns(run).some((one) => subjectCode(one) === subjectCode(subject));
}

function ofClass(run: RunInputs, riskClass: RiskClass): StandIn[] {
  const factors = [...new Set(run.input<HeldRow>(exposureKind(riskClass)).map(factorOf))];
  const lacking = factors.filter((factor) => !isUsable(run, { riskClass, factor }));
  // A ladder that cannot be put in NT$ has no known size, and fails its own task.
  const portfolios =
    lacking.length > 0 ? (unlessRefused(() => portfoliosOf(run, [riskClass])) ?? []) : [];
  const shareIn = (group: readonly BankExposures[], factor: string): number => {
    const holdings = group.flatMap((one) => one.holdings);
    const own = sumOf(holdings, (held) => (held.factor === factor ? Math.abs(held.exposure) : 0));
    return own && own / sumOf(holdings, (held) => Math.abs(held.exposure));
  };
  return lacking
    .map((factor) => ({
      riskClass,
      factor,
      share: Math.max(
        shareIn(portfolios.slice(0, 1), factor),
        shareIn(portfolios.slice(1), factor),
      ),
    }))
    .filter(({ share }) => share > 0 && share < run.settings.standInShare);
}

type Rated = Pick<Row<'var'>, 'factor' | 'exposure' | 'var' | 'es'>;

/** Takes the factor with the highest VaR per unit of exposure, and scales its VaR and ES to `exposure`. */
export function atHighestRate(rows: readonly Rated[], exposure: number): Omit<Rated, 'exposure'> {
  const rateOf = (row: Rated): number => row.var / Math.abs(row.exposure);
  const highest = rows
    .filter((row) => row.exposure !== 0)
    .reduce((a, b) => (rateOf(b) > rateOf(a) ? b : a));
  const scale = Math.abs(exposure / highest.exposure);
  return {
    factor: highest.factor,
    var: scale * highest.var,
    es: highest.es === null ? null : scale * highest.es,
  };
}
