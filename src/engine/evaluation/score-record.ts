import { compareRecords, type RecordScores } from '../scoring/compare-records';
import { pinballRatio } from '../scoring/loss-scores';
import { historical } from './methods/historical';
import { RECORD_TAIL, type WalkStep } from './walk-forward';

export interface MethodScore extends RecordScores {
  readonly method: string;
  readonly months: number;
  /**
   * Pinball loss ÷ that of historical simulation, as a geometric mean over the factors. Null
   * without that method, or when a pinball loss is 0 for every factor.
   */
  readonly pinballRatio: number | null;
}

/** Scores each method of a walk-forward record. The factors' steps are pooled in the order given. */
export function scoreRecord(steps: readonly WalkStep[]): MethodScore[] {
  const methods = [...new Set(steps.map((step) => step.method))];
  const records = methods.map((method) => steps.filter((step) => step.method === method));
  const benchmark = steps.filter((step) => step.method === historical.name);
  return compareRecords(records, RECORD_TAIL).map((scores, i) => ({
    method: methods[i],
    months: records[i].length,
    ...scores,
    pinballRatio: pinballRatio(records[i], benchmark, (step) => step.factor, RECORD_TAIL),
  }));
}
