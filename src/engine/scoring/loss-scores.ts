import { groupBy } from '../numerics/group-by';
import { mean } from '../numerics/moments';

/** A VaR forecast and the realised loss, in the same unit. A loss is positive. */
export interface Outcome {
  readonly var: number;
  readonly loss: number;
}

export const isExceeded = (outcome: Outcome): boolean => outcome.loss > outcome.var;

function average(values: readonly number[]): number | null {
  return values.length > 0 ? mean(values) : null;
}

/** Lopez's binary loss, averaged: the exceedance rate. 0 for an empty record. */
export function binaryLoss(outcomes: readonly Outcome[]): number {
  return average(outcomes.map((outcome) => Number(isExceeded(outcome)))) ?? 0;
}

/** Mean of (L − VaR)·(1 − p − [L < VaR]), which the true quantile minimises. */
export function pinballLoss(outcomes: readonly Outcome[], tailProbability: number): number {
  const losses = outcomes.map(
    ({ loss, var: limit }) => (loss - limit) * (1 - tailProbability - Number(loss < limit)),
  );
  return average(losses) ?? 0;
}

/**
 * A record's pinball loss ÷ a benchmark's, as a geometric mean over the series. A series in which
 * either loss is 0 is left out, and the result is null if none is left.
 */
export function pinballRatio<Step extends Outcome>(
  record: readonly Step[],
  benchmark: readonly Step[],
  seriesOf: (step: Step) => string,
  tailProbability: number,
): number | null {
  const others = groupBy(benchmark, seriesOf);
  const lossOf = (steps: readonly Step[] = []): number => pinballLoss(steps, tailProbability);
  const logs = [...groupBy(record, seriesOf)]
    .map(([series, own]) => Math.log(lossOf(own) / lossOf(others.get(series))))
    .filter(Number.isFinite);
  return logs.length > 0 ? Math.exp(mean(logs)) : null;
}

/** Loss over VaR, largest first. A VaR of 0 or less has no such ratio and is left out. */
function lossRatios(outcomes: readonly Outcome[]): number[] {
  return outcomes
    .filter((outcome) => outcome.var > 0)
    .map((outcome) => outcome.loss / outcome.var)
    .sort((a, b) => b - a);
}

/**
 * MOC, the multiple to obtain coverage: the least multiple of VaR that is exceeded no more than
 * n·p times. Above 1, VaR was too low. Null when no VaR was positive.
 */
export function multipleToObtainCoverage(
  outcomes: readonly Outcome[],
  tailProbability: number,
): number | null {
  const ratios = lossRatios(outcomes);
  if (ratios.length === 0) return null;
  return Math.max(0, ratios[Math.floor(ratios.length * tailProbability + 1e-7)]);
}

/** AUL: the mean of loss over VaR among exceedances. Null when there was none. */
export function averageUncoveredLoss(outcomes: readonly Outcome[]): number | null {
  return average(lossRatios(outcomes.filter(isExceeded)));
}

/** MUL: the largest loss over VaR among exceedances. Null when there was none. */
export function maximumUncoveredLoss(outcomes: readonly Outcome[]): number | null {
  return lossRatios(outcomes.filter(isExceeded)).at(0) ?? null;
}

/**
 * Hendricks's MRB of each model: the mean over time of its VaR's distance from the mean of all the
 * models, as a share of that mean. `varsByModel[i][t]`; dates whose mean is not positive are left out.
 */
export function meanRelativeBias(varsByModel: readonly (readonly number[])[]): number[] {
  const means = (varsByModel.at(0) ?? []).map(
    (_, t) => average(varsByModel.map((vars) => vars[t])) ?? 0,
  );
  return varsByModel.map(
    (vars) => average(means.flatMap((level, t) => (level > 0 ? [vars[t] / level - 1] : []))) ?? 0,
  );
}

/** MRSB: the MRB once each model is scaled by its MOC. The lowest needs the least capital. */
export function meanRelativeScaledBias(
  outcomesByModel: readonly (readonly Outcome[])[],
  tailProbability: number,
): number[] {
  return meanRelativeBias(
    outcomesByModel.map((outcomes) => {
      const multiple = multipleToObtainCoverage(outcomes, tailProbability) ?? 1;
      return outcomes.map((outcome) => multiple * outcome.var);
    }),
  );
}
