import { Refusal } from '../../engine/refusal';
import { type DatasetKind, factorOf, type HeldRow, type InputFile } from '../../ingest/dataset';
import { exposureKind, fxPrices, marketKind, rateExposures } from '../../ingest/dataset-kinds';
import { describeFinding } from '../../ingest/findings';
import { scenarioProblems } from '../../ingest/quality/scenario-factors';
import { classesPresent } from '../../portfolios/exposures/bank-exposures';
import type { RunInputs } from '../../portfolios/run-inputs';
import { RISK_CLASSES } from '../../vocabulary/risk-classes';
import type { FactorSubject } from '../../vocabulary/subject';

/**
 * Refuses a month in which a risk class has exposures but no market data up to that month. A single
 * missing series is not refused here: only its own tasks fail, unless it has a proxy. Also refuses
 * a scenario file in `named` that moves an unknown factor.
 */
export function refuseUnmatchedInputs(run: RunInputs, named: readonly InputFile[]): void {
  const needs: [DatasetKind, DatasetKind][] = classesPresent(run).map((riskClass) => [
    exposureKind(riskClass),
    marketKind(riskClass),
  ]);
  if (run.input(rateExposures).some((row) => row.currency !== 'TWD' && (row.long || row.short))) {
    needs.push([rateExposures, fxPrices]);
  }
  const problems = needs.flatMap(([exposures, market]) => {
    const end = run
      .input(market)
      .reduce((last, { month }) => (month && month > last ? month : last), '');
    if (end === run.month) return [];
    const found = end
      ? `those loaded end in ${end}`
      : 'none are loaded (real and made-up files are not mixed)';
    return `The ${exposures.title} for ${run.month} need ${market.title} up to that month, but ${found}.`;
  });
  problems.push(...scenarioProblems(named, knownFactors(run)).map(describeFinding));
  if (problems.length > 0) throw new Refusal(problems.join('\n'));
}

function knownFactors(run: RunInputs): FactorSubject[] {
  return RISK_CLASSES.flatMap((riskClass) => {
    const market: DatasetKind = marketKind(riskClass);
    const rows = run.input<HeldRow>(exposureKind(riskClass));
    const factors = new Set([
      ...run.input(market).map((row) => market.seriesOf(row)),
      ...rows.map(factorOf),
      ...Object.keys(run.settings[riskClass].proxies),
    ]);
    return [...factors].map((factor) => ({ riskClass, factor }));
  });
}
