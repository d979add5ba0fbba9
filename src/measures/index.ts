import { Refusal } from '../engine/refusal';
import { type MonthSubject, WHOLE_MONTH } from '../vocabulary/subject';
import { backtestsMeasure } from './backtests';
import { findingsStage } from './briefing/rank-findings';
import { capitalMeasure } from './capital';
import { changesMeasure } from './changes';
import { checkStage } from './checks/make-checks';
import { setAside } from './checks/set-aside';
import type { Measure } from './contract/measure';
import type { Stage } from './contract/stage';
import { contributionsMeasure } from './contributions';
import { headlineMeasure } from './headline';
import { inputsMeasure } from './inputs';
import { intake } from './inputs/intake';
import { quality } from './inputs/quality';
import { loansMeasure } from './loans';
import { staleLoans } from './loans/stale-loans';
import { modelsMeasure } from './models';
import { estimateJoint } from './models/joint/estimate-joint';
import { monitor } from './monitor/revalue';
import { outcomesMeasure } from './outcomes';
import { queriesMeasure } from './queries';
import { reportedVarMeasure } from './reported-var';
import { scenariosMeasure } from './scenarios';
import { tradingBookMeasure } from './trading-book';
import { varMeasure } from './var';
import { watchListMeasure } from './watch-list';

/** Every measure. One may build on those listed before it, and ESLint holds it to that. */
export const MEASURES: readonly Measure[] = [
  modelsMeasure,
  queriesMeasure,
  inputsMeasure,
  tradingBookMeasure,
  backtestsMeasure,
  varMeasure,
  contributionsMeasure,
  outcomesMeasure,
  changesMeasure,
  headlineMeasure,
  reportedVarMeasure,
  scenariosMeasure,
  capitalMeasure,
  watchListMeasure,
  loansMeasure,
];

export const findings: Stage<MonthSubject> = findingsStage(
  MEASURES.flatMap(({ finders = [] }) => finders),
);
export const check: Stage<MonthSubject> = checkStage([
  ...MEASURES.flatMap(({ checks = [] }) => checks),
  setAside,
]);

/**
 * The gate before publishing: it needs every other task. The transaction that finishes it also
 * makes the run its month's current one, so readers see a whole month or none of it.
 */
export const publish: Stage<MonthSubject, null, null> = {
  id: 'publish',
  name: 'publish',
  plan: (_run, planned) => [{ subject: WHOLE_MONTH, needs: planned }],
  read: () => null,
  compute: () => ({ output: null, tables: [] }),
};

/** A month's stages, each after those that it needs. Publishing follows them all. */
export const stages: readonly Stage[] = [...MEASURES.flatMap((one) => one.stages), findings, check];

/** The stages of the daily monitor. The challenger's estimate is reused from the month's own run. */
export const monitorStages: readonly Stage[] = [estimateJoint, monitor];

/** These stages measure no risk, so a run that plans only these has nothing to publish. */
export const stagesWithoutFigures: readonly Stage[] = [quality, staleLoans, intake, check, publish];

export function stageWithId(id: string): Stage {
  const stage = [...stages, publish, monitor].find((candidate) => candidate.id === id);
  if (!stage) throw new Refusal(`This release has no stage ${id}.`);
  return stage;
}
