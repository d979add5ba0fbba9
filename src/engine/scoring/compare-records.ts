import { type CoverageTest, independence, judgeCoverage } from './coverage';
import {
  averageUncoveredLoss,
  binaryLoss,
  isExceeded,
  maximumUncoveredLoss,
  meanRelativeBias,
  meanRelativeScaledBias,
  multipleToObtainCoverage,
  pinballLoss,
} from './loss-scores';
import { acerbiSzekely, type ShortfallOutcome, type ShortfallTest } from './shortfall-test';
import { type TrafficLight, trafficLight } from './traffic-light';

export interface RecordScores {
  readonly exceedances: number;
  readonly exceedanceRate: number;
  readonly kupiec: CoverageTest;
  readonly independence: CoverageTest;
  readonly christoffersen: CoverageTest;
  readonly trafficLight: TrafficLight;
  readonly pinball: number;
  readonly mrb: number;
  readonly moc: number | null;
  readonly aul: number | null;
  readonly mul: number | null;
  readonly mrsb: number;
  readonly acerbiSzekely: ShortfallTest;
}

/** Every score of each method's record. The records cover the same dates, in the same order. */
export function compareRecords(
  records: readonly (readonly ShortfallOutcome[])[],
  tailProbability: number,
): RecordScores[] {
  const mrb = meanRelativeBias(records.map((record) => record.map((outcome) => outcome.var)));
  const mrsb = meanRelativeScaledBias(records, tailProbability);
  return records.map((record, i) => {
    const exceeded = record.map(isExceeded);
    const { exceedances, kupiec, christoffersen } = judgeCoverage(exceeded, tailProbability);
    return {
      exceedances,
      exceedanceRate: binaryLoss(record),
      kupiec,
      independence: independence(exceeded),
      christoffersen,
      trafficLight: trafficLight(exceedances, record.length, tailProbability),
      pinball: pinballLoss(record, tailProbability),
      mrb: mrb[i],
      moc: multipleToObtainCoverage(record, tailProbability),
      aul: averageUncoveredLoss(record),
      mul: maximumUncoveredLoss(record),
      mrsb: mrsb[i],
      acerbiSzekely: acerbiSzekely(record, tailProbability),
    };
  });
}
