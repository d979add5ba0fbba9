import { ALL } from '../../engine/codes';
import type { FactorSubject } from '../../vocabulary/subject';
import { type InputFile, rowsByFile, type UserScenarioRow } from '../dataset';
import { userScenarios } from '../dataset-kinds';
import type { Finding } from '../findings';

export interface UnknownFactor {
  readonly factor: string;
  readonly place: string;
  readonly message: string;
}

/**
 * The scenario rows that move a factor which the month does not have. Rows for a risk class that
 * the month lacks altogether are allowed, since one scenario file serves every month.
 */
export function unknownScenarioFactors(
  rows: readonly UserScenarioRow[],
  known: readonly FactorSubject[],
): UnknownFactor[] {
  return rows.flatMap(({ scenario, risk_class: riskClass, factor, place }) => {
    const factors = new Set(
      known.flatMap((one) => (one.riskClass === riskClass ? [one.factor] : [])),
    );
    if (factor === ALL || factors.size === 0 || factors.has(factor)) return [];
    const message =
      `scenario "${scenario}" moves ${factor}, an unknown factor: ${riskClass} has ` +
      `${[...factors].join(', ')}. Correct the row, or load a history of ${factor}.`;
    return [{ factor, place, message }];
  });
}

/** `unknownScenarioFactors` of the scenarios in these files, each with its file and cell. */
export function scenarioProblems(
  files: readonly InputFile[],
  known: readonly FactorSubject[],
): Finding[] {
  return files.flatMap((file) =>
    unknownScenarioFactors(rowsByFile([file], userScenarios).flat(), known).map(
      ({ place, message }) => ({ file: file.name, sheet: null, cell: place, message }),
    ),
  );
}
