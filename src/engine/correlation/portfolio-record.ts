import { sumOf } from '../numerics/moments';
import { unlessRefused } from '../refusal';
import type { Outcome } from '../scoring/loss-scores';
import { forecastJointGarch, type JointGarch } from './joint-garch';
import { portfolioRisk } from './portfolio';

/** The fewest months before a forecast: the filters take their starting values from them. */
const START_UP_MONTHS = 24;

/**
 * For each portfolio, each month's VaR from the months before it, and the realised loss. The
 * parameters are not refitted, so the record is in sample if the model was fitted to these months.
 */
export function portfolioRecords(
  model: JointGarch,
  returns: readonly (readonly number[])[],
  portfolios: readonly (readonly number[])[],
  confidence: number,
): Outcome[][] {
  const months = Math.min(...returns.map((series) => series.length));
  const records = portfolios.map((): Outcome[] => []);
  for (let age = 1; age <= months - START_UP_MONTHS; age++) {
    const past = returns.map((series) => series.slice(0, -age));
    const riskOf = unlessRefused(() => portfolioRisk(forecastJointGarch(model, past), confidence));
    if (!riskOf) break;
    portfolios.forEach((exposures, p) => {
      const loss = -sumOf([...exposures.keys()], (i) => exposures[i] * returns[i].at(-age)!);
      records[p].unshift({ var: riskOf(exposures).var, loss });
    });
  }
  return records;
}
