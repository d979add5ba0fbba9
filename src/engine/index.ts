export * from './calendar/month';
export * from './refusal';

// FX and equity
export {
  type CorrelationFit,
  filterCorrelation,
  fitCorrelation,
} from './correlation/fit-correlation';
export { type JointForecast, portfolioRisk } from './correlation/portfolio';
export type { CorrelationModel, CorrelationSpecification } from './correlation/specification';
export { type DistributionName, distributions } from './distributions';
export { type Innovation, logDensity, tailMean } from './distributions/distribution';
export type { Fault } from './garch/admissibility';
export { diagnoseGarch, type Diagnosis } from './garch/diagnostics/diagnose';
export { fitGarch, type GarchFit } from './garch/fit';
export { filterGarch, type Forecast } from './garch/forecast';
export { chooseGarch, type ModelChoice, type ModelRequest } from './garch/selection/choose-model';
export { fitUsableGarch, type UsableFit } from './garch/selection/usable-fit';
export { type GarchModel, type GarchSpecification, modelName } from './garch/specification';
export { type Side, tailRisk } from './garch/tail-risk';
export type { TailRisk } from './numerics/sample-tail';

// Interest rates
export { fitAutoregressionOls } from './autoregression/least-squares';
export {
  fitAutoregressionMlts,
  type TrimmedAutoregression,
} from './autoregression/trimmed-squares';
export type { VectorAutoregression } from './autoregression/vector-autoregression';
export { CurveSimulation, type LossForecast } from './rates/curve-simulation';
export { BAND_YEARS, type Ladder } from './rates/maturity-bands';
export { fitNelsonSiegel, type NelsonSiegelCurve, nelsonSiegelYield } from './rates/nelson-siegel';

// The challenger, and judging a VaR
export { type Contribution, contributionsTo } from './challenger/contributions';
export {
  type ChallengerConstants,
  estimateJointModel,
  type JointModel,
  jointTailRisk,
} from './challenger/joint-model';
export {
  conditionalCoverage,
  type CoverageTest,
  independence,
  unconditionalCoverage,
} from './scoring/coverage';
export { type Outcome, pinballLoss } from './scoring/loss-scores';
export { acerbiSzekely } from './scoring/shortfall-test';
export { type TrafficLight, trafficLight } from './scoring/traffic-light';

// Trading book and loans
export { type BookVar, bookVar } from './book/analysis/book-var';
export { type Book, buildBook, type HistoryOptions } from './book/book';
export { blackScholes, type OptionTerms, type OptionValue } from './book/instruments/black-scholes';
export {
  type BondMeasures,
  bondMeasures,
  type CashFlow,
  yieldFromDirtyPrice,
} from './book/instruments/bond';
export type { DailySeries } from './book/market/daily-market';
export { bookMethods } from './book/methods';
export { type BookMethod, type BookMethodOptions, windowOf } from './book/methods/book-method';
export type { Position } from './book/position';
export { type LoanMonth, type LoanReturn, loanReturns } from './loans/loan-returns';
export { type PerformanceRatios, performanceRatios } from './loans/performance-ratios';

// Scenarios and capital
export { BASEL_1996, type StandardisedRules } from './capital/basel-tables';
export {
  type BandPosition,
  type Charge,
  equityCharge,
  fxCharge,
  maturityLadderCharge,
} from './capital/standardised-charge';
export { type BaselShape, baselShockBp, type ShockSizes } from './scenarios/rate-shocks';
export { type ExposedPortfolio, scenarioLoss } from './scenarios/revaluation';
export { type ReverseScenario, reverseStress } from './scenarios/reverse-stress';
