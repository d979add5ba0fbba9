import { ALL } from '../../engine/codes';
import type { UserScenarioRow } from '../scenario-rows';

/**
 * The moves whose factor is not among the month's. A class that the month lacks altogether is no
 * fault, as one scenario file serves every month.
 */
export function unknownScenarioFactors(
  rows: readonly UserScenarioRow[],
  known: readonly { readonly riskClass: string; readonly factor: string }[],
): { place: string; message: string }[] {
  return rows.flatMap(({ scenario, risk_class: riskClass, factor, place }) => {
    const factors = new Set(
      known.flatMap((one) => (one.riskClass === riskClass ? [one.factor] : [])),
    );
    if (factor === ALL || factors.size === 0 || factors.has(factor)) return [];
    const message =
      `scenario "${scenario}" moves ${factor}, an unknown factor: ${riskClass} has ` +
      `${[...factors].join(', ')}. Correct the row, or load a history of ${factor}.`;
    return [{ place, message }];
  });
}
