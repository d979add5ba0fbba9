import { Refusal } from '../../engine/refusal';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import type { Stage } from '../stage';
import { attributeDailyVar, attributeVar } from './attribution/attribute-var';
import { scoreOutcomes } from './attribution/score-outcomes';
import { splitChange } from './attribution/split-change';
import { bookBacktestStage } from './book/backtest';
import { bookCapitalStage } from './book/capital';
import { bookScenarioStage } from './book/scenarios/apply-scenarios';
import { bookVarStage } from './book/var';
import { chargeCapital } from './capital/charge-capital';
import { listWatchedBanks } from './capital/list-watched-banks';
import { stressedVar } from './capital/stressed-var';
import { backtestChallenger } from './challenger/backtest-challenger';
import { challengerVar } from './challenger/challenger-var';
import { compareMethods } from './challenger/compare-methods';
import { estimateJoint } from './challenger/estimate-joint';
import { check } from './checks';
import { backtestDaily } from './daily/backtest-daily';
import { dailyVar } from './daily/daily-var';
import { estimateDaily } from './daily/estimate-daily';
import { monitor } from './daily/monitor';
import { findings } from './findings';
import { intake } from './intake';
import { loanStage } from './loans/performance';
import { staleLoans } from './loans/stale-loans';
import { backtestFactor } from './prices/backtest-factor';
import { backtestPortfolio } from './prices/backtest-portfolio';
import { estimateCorrelation } from './prices/estimate-correlation';
import { estimateFactor } from './prices/estimate-factor';
import { stressFactor } from './prices/stress-factor';
import { varFactor } from './prices/var-factor';
import { varPortfolio } from './prices/var-portfolio';
import { quality } from './quality';
import { backtestCurve } from './rates/backtest-curve';
import { estimateCurve } from './rates/estimate-curve';
import { rateSensitivities } from './rates/rate-sensitivities';
import { stressCurve } from './rates/stress-curve';
import { varCurve } from './rates/var-curve';
import { applyScenarios } from './scenarios/apply-scenarios';
import { findReverseScenarios } from './scenarios/find-reverse-scenarios';
import { stressChallenger } from './scenarios/stress-challenger';
import { totals } from './totals';
import { varStandIn } from './var-stand-in';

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
