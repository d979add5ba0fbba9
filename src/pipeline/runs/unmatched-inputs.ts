import { Refusal } from '../../engine/refusal';
import type { DatasetKind } from '../../ingest/dataset';
import { fxPrices, rateExposures } from '../../ingest/dataset-kinds';
import { classChecks } from '../../ingest/quality/class-checks';
import type { RunInputs } from '../stage';

/**
 * Refuses a month in which a whole class has exposures and no market data. One missing series is
 * less than that: it fails its own subject, unless a proxy is set.
 */
export function refuseUnmatchedInputs(run: RunInputs): void {
  const needs: [DatasetKind, DatasetKind][] = classChecks
    .filter(({ exposures }) => run.input(exposures).length > 0)
    .map(({ exposures, market }) => [exposures, market]);
  if (run.input(rateExposures).some((row) => row.currency !== 'TWD' && (row.long || row.short))) {
    needs.push([rateExposures, fxPrices]);
  }
  const problems = needs.flatMap(([exposures, market]) => {
    const end = run
      .input(market)
      .reduce((last, { month = '' }) => (month > last ? month : last), '');
    if (end === run.month) return [];
    const found = end ? `those loaded end in ${end}` : 'none are loaded';
    return `The ${exposures.title} for ${run.month} need ${market.title} up to that month, but ${found}.`;
  });
  if (problems.length > 0) throw new Refusal(problems.join('\n'));
}
