import { Refusal } from '../engine/refusal';
import { type MonthSubject, WHOLE_MONTH } from '../vocabulary/subject';
import type { Stage } from './contract/stage';
import { attributeDailyVar, attributeVar } from './contributions/attribute-var';
import { scoreOutcomes } from './outcomes/score-outcomes';
import { splitChange } from './changes/split-change';
import { bookBacktestStage } from './backtests/backtest-book';
import { bookCapitalStage } from './capital/charge-book';
import { bookScenarioStage } from './scenarios/book-scenarios';
import { bookVarStage } from './trading-book/book-var';
import { chargeCapital } from './capital/charge-capital';
import { listWatchedBanks } from './watch-list/list-watched-banks';
import { stressedVar } from './capital/stressed-var';
import { backtestChallenger } from './backtests/backtest-challenger';
import { challengerVar } from './var/joint-var';
import { compareMethods } from './var/compare-methods';
import { estimateJoint } from './models/joint/estimate-joint';
import { check } from './checks/make-checks';
import { backtestDaily } from './backtests/backtest-daily';
import { dailyVar } from './var/daily-var';
import { estimateDaily } from './models/joint/estimate-daily';
import { monitor } from './monitor/revalue';
import { findings } from './briefing/rank-findings';
import { intake } from './inputs/intake';
import { loanStage } from './loans/performance';
import { staleLoans } from './loans/stale-loans';
import { backtestFactor } from './backtests/backtest-factor';
import { backtestPortfolio } from './backtests/backtest-portfolio';
import { estimateCorrelation } from './models/prices/estimate-correlation';
import { estimateFactor } from './models/prices/estimate-factor';
import { stressFactor } from './var/prices/stress-factor';
import { varFactor } from './var/prices/var-factor';
import { varPortfolio } from './var/prices/var-portfolio';
import { quality } from './inputs/quality';
import { backtestCurve } from './backtests/backtest-curve';
import { estimateCurve } from './models/rates/estimate-curve';
import { rateSensitivities } from './contributions/rate-sensitivities';
import { stressCurve } from './var/rates/stress-curve';
import { varCurve } from './var/rates/var-curve';
import { applyScenarios } from './scenarios/apply-scenarios';
import { findReverseScenarios } from './scenarios/find-reverse-scenarios';
import { stressChallenger } from './scenarios/stress-challenger';
import { totals } from './var/totals';
import { varStandIn } from './var/var-stand-in';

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

/** Every stage, each after those that it needs. Publishing follows them all. */
export const stages: readonly Stage[] = [
  // FX and equity
  estimateFactor,
  estimateCorrelation,
  varFactor,
  varPortfolio,
  backtestFactor,
  backtestPortfolio,
  stressFactor,

  // Interest rates
  estimateCurve,
  backtestCurve,
  varCurve,
  stressCurve,

  // Class totals
  varStandIn,
  totals,

  // Joint models and attribution
  estimateJoint,
  challengerVar,
  backtestChallenger,
  compareMethods,
  estimateDaily,
  dailyVar,
  backtestDaily,
  attributeVar,
  attributeDailyVar,
  splitChange,
  scoreOutcomes,

  // Scenarios and capital
  applyScenarios,
  stressChallenger,
  findReverseScenarios,
  stressedVar,
  chargeCapital,
  listWatchedBanks,
  rateSensitivities,
  findings,

  // Trading book and loans
  bookVarStage,
  bookBacktestStage,
  bookCapitalStage,
  bookScenarioStage,
  loanStage,

  // Data quality
  quality,
  staleLoans,
  intake,

  check,
];

/** Between month-ends. The challenger's estimate is reused from the month's own run. */
export const monitorStages: readonly Stage[] = [estimateJoint, monitor];

/** A run of these alone would measure nothing. */
export const stagesWithoutFigures: readonly Stage[] = [quality, staleLoans, intake, check, publish];

export function stageWithId(id: string): Stage {
  const stage = [...stages, publish, monitor].find((candidate) => candidate.id === id);
  if (!stage) throw new Refusal(`This release has no stage ${id}.`);
  return stage;
}
