import { type CoverageTest, independence, judgeCoverage } from '../scoring/coverage';
import {
  averageUncoveredLoss,
  binaryLoss,
  isExceeded,
  maximumUncoveredLoss,
  meanRelativeBias,
  meanRelativeScaledBias,
  multipleToObtainCoverage,
  pinballLoss,
} from '../scoring/loss-scores';
import { acerbiSzekely, type ShortfallTest } from '../scoring/shortfall-test';
import { type TrafficLight, trafficLight } from '../scoring/traffic-light';
import { historical } from './methods/historical';
import { RECORD_TAIL, type WalkStep } from './walk-forward';

export interface MethodScore {
  readonly method: string;
  readonly months: number;
  readonly exceedances: number;
  readonly exceedanceRate: number;
  readonly kupiec: CoverageTest;
  readonly independence: CoverageTest;
  readonly christoffersen: CoverageTest;
  readonly trafficLight: TrafficLight;
  readonly pinball: number;
  /**
   * Pinball loss over that of historical simulation: the geometric mean over the factors. Null
   * without that method, or when a pinball loss is 0 for every factor.
   */
  readonly pinballRatio: number | null;
  readonly mrb: number;
  readonly moc: number | null;
  readonly aul: number | null;
  readonly mul: number | null;
  readonly mrsb: number;
  readonly acerbiSzekely: ShortfallTest;
}

/** Scores each method of a record. Several factors are laid end to end, in the order given. */
export function scoreRecord(steps: readonly WalkStep[]): MethodScore[] {
  const methods = [...new Set(steps.map((step) => step.method))];
  const records = methods.map((method) => steps.filter((step) => step.method === method));
  const mrb = meanRelativeBias(records.map((record) => record.map((step) => step.var)));
  const mrsb = meanRelativeScaledBias(records, RECORD_TAIL);
  const benchmark = steps.filter((step) => step.method === historical.name);
  return records.map((record, i) => {
    const exceeded = record.map(isExceeded);
    const { exceedances, kupiec, christoffersen } = judgeCoverage(exceeded, RECORD_TAIL);
    return {
      method: methods[i],
      months: record.length,
      exceedances,
      exceedanceRate: binaryLoss(record),
      kupiec,
      independence: independence(exceeded),
      christoffersen,
      trafficLight: trafficLight(exceedances, record.length, RECORD_TAIL),
      pinball: pinballLoss(record, RECORD_TAIL),
      pinballRatio: pinballRatio(record, benchmark),
      mrb: mrb[i],
      moc: multipleToObtainCoverage(record, RECORD_TAIL),
      aul: averageUncoveredLoss(record),
      mul: maximumUncoveredLoss(record),
      mrsb: mrsb[i],
      acerbiSzekely: acerbiSzekely(record, RECORD_TAIL),
    };
  });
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
  return logs.length > 0 ? Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length) : null;
}
