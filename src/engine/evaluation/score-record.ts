import { mean } from '../numerics/moments';
import { compareRecords, type RecordScores } from '../scoring/compare-records';
import { pinballLoss } from '../scoring/loss-scores';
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
    pinballRatio: pinballRatio(records[i], benchmark),
  }));
}

function pinballRatio(record: readonly WalkStep[], benchmark: readonly WalkStep[]): number | null {
  const logs = [...new Set(record.map((step) => step.factor))]
    .map((factor) => {
      const [own, other] = [record, benchmark].map((steps) =>
        pinballLoss(
          steps.filter((step) => step.factor === factor),
          RECORD_TAIL,
        ),
      );
      return Math.log(own / other);
    })
    .filter(Number.isFinite);
  return logs.length > 0 ? Math.exp(mean(logs)) : null;
}
