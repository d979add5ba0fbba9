import { Refusal } from '../../engine/refusal';
import type { DatasetKind, ExposureRow, InputFile, LadderRow } from '../../ingest/dataset';
import { fxPrices, rateExposures } from '../../ingest/dataset-kinds';
import { describeFinding } from '../../ingest/findings';
import { type KnownFactor, scenarioProblems } from '../../ingest/quality/scenario-factors';
import { classChecks } from '../../ingest/quality/class-checks';
import type { RunInputs } from '../stage';

/**
 * Refuses a month in which a whole class has exposures and no market data. One missing series is
 * less than that: it fails its own subject, unless a proxy is set. Also refuses a scenario file
 * among those named that moves an unknown factor.
 */
export function refuseUnmatchedInputs(run: RunInputs, named: readonly InputFile[]): void {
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
    const found = end
      ? `those loaded end in ${end}`
      : 'none are loaded (real and made-up files are not mixed)';
    return `The ${exposures.title} for ${run.month} need ${market.title} up to that month, but ${found}.`;
  });
  problems.push(...scenarioProblems(named, knownFactors(run)).map(describeFinding));
  if (problems.length > 0) throw new Refusal(problems.join('\n'));
}

function knownFactors(run: RunInputs): KnownFactor[] {
  return classChecks.flatMap(({ riskClass, market, exposures }) => {
    const rows = run.input(exposures) as readonly (ExposureRow | LadderRow)[];
    const factors = new Set([
      ...run.input(market).map((row) => market.seriesOf(row)),
      ...rows.map((row) => ('factor' in row ? row.factor : row.currency)),
      ...Object.keys(run.settings[riskClass].proxies),
    ]);
    return [...factors].map((factor) => ({ riskClass, factor }));
  });
}
