import { marketKind } from '../../../ingest/dataset-kinds';
import { classExposures } from '../../../portfolios/exposures/positions';
import { objectionToFactor, type PriceFactor } from '../../../portfolios/markets/price-series';
import { isStandIn } from '../../../portfolios/markets/stand-ins';
import type { RunInputs } from '../../../portfolios/run-inputs';
import { PRICE_CLASSES, type PriceClass } from '../../../vocabulary/risk-classes';

/** A factor of a class that has exposures. */
interface PlannedFactor {
  readonly subject: PriceFactor;
  /** Whether the exposure file has a column for it. */
  readonly reported: boolean;
  /** Whether it is estimated: it has a usable series, or an exposure that needs one. */
  readonly estimated: boolean;
}

/** The factors of a class, sorted by code so that the order of a file's columns changes nothing. A stand-in has a stage of its own. */
function classFactors(run: RunInputs, riskClass: PriceClass): PlannedFactor[] {
  const { factors: reported, banks } = classExposures(run, riskClass);
  if (reported.length === 0) return [];
  const quoted = run.input(marketKind(riskClass)).map((row) => row.factor);
  const codes = new Set([...reported, ...quoted, ...Object.keys(run.settings[riskClass].proxies)]);
  return [...codes]
    .sort()
    .filter((factor) => !isStandIn(run, { riskClass, factor }))
    .map((factor) => {
      const column = reported.indexOf(factor);
      const held = column >= 0 && banks.some(({ amounts }) => amounts[column] !== 0);
      const estimated = held || objectionToFactor(run, { riskClass, factor }) === undefined;
      return { subject: { riskClass, factor }, reported: column >= 0, estimated };
    });
}

export function priceFactors(run: RunInputs): PlannedFactor[] {
  return PRICE_CLASSES.flatMap((riskClass) => classFactors(run, riskClass));
}
